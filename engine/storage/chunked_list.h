#pragma once

#include <bit>
#include <vector>

#include "engine/storage/huge_pages.h"

namespace taquin {

// A list that only grows, a huge page at a time. A vector would hold its items twice while it
// moves them, and a deque's small blocks cost a page fault every 4 KiB.
template <class T>
class ChunkedList {
 public:
  size_t size() const { return (chunks_.size() - 1) * kChunk + chunks_.back().size(); }
  const T& operator[](size_t index) const { return chunks_[index / kChunk][index % kChunk]; }

  void push_back(const T& item) {
    // The first chunk grows by itself, so that a short list stays small.
    if (chunks_.back().size() == kChunk) chunks_.emplace_back().reserve(kChunk);
    chunks_.back().push_back(item);
  }

  // The memory held once `more` items are added.
  size_t BytesWith(size_t more) const {
    const size_t items = size() + more;
    return sizeof(T) *
           (items < kChunk ? std::bit_ceil(items) : (items + kChunk - 1) / kChunk * kChunk);
  }

 private:
  static constexpr size_t kChunk = std::bit_ceil((size_t{2} << 20) / sizeof(T));

  std::vector<std::vector<T, HugeAllocator<T>>> chunks_{1};
};

}  // namespace taquin
