#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace taquin {

// Zeroed memory, aligned to a cache line at least. Large amounts come straight from the kernel, on
// 2 MiB pages where it allows: on a random read of a large array, the TLB miss costs more than the
// cache miss. Throws std::bad_alloc. FreePages must be given the same `bytes`.
void* AllocatePages(size_t bytes);
void FreePages(void* pages, size_t bytes);

// A zeroed array of fixed size on such pages. Pages that are never touched take no memory.
template <class T>
class HugeArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  HugeArray() = default;
  explicit HugeArray(size_t size)
      : data_(static_cast<T*>(AllocatePages(size * sizeof(T)))), size_(size) {}
  HugeArray(HugeArray&& other) noexcept { *this = std::move(other); }
  HugeArray& operator=(HugeArray&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~HugeArray() { FreePages(data_, size_ * sizeof(T)); }

  size_t size() const { return size_; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  T& operator[](size_t index) { return data_[index]; }
  const T& operator[](size_t index) const { return data_[index]; }
  std::span<const T> span() const { return {data_, size_}; }

 private:
  T* data_ = nullptr;
  size_t size_ = 0;
};

// The same pages for standard and Abseil containers.
template <class T>
struct HugeAllocator {
  using value_type = T;

  HugeAllocator() = default;
  template <class Other>
  HugeAllocator(const HugeAllocator<Other>& /*other*/) {}  // NOLINT(google-explicit-constructor)

  T* allocate(size_t count) { return static_cast<T*>(AllocatePages(count * sizeof(T))); }
  void deallocate(T* items, size_t count) { FreePages(items, count * sizeof(T)); }

  friend bool operator==(const HugeAllocator&, const HugeAllocator&) = default;
};

}  // namespace taquin
