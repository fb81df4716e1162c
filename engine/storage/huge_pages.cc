#include "engine/storage/huge_pages.h"

#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>

namespace taquin {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;
// Mappings end on a multiple of the largest ordinary page size, not of a huge page, so that an
// allocation never holds more memory than it asked for.
constexpr size_t kOrdinaryPage = size_t{64} << 10;
constexpr size_t kSmallestMapping = 2 * kOrdinaryPage;
constexpr size_t kCacheLine = 64;

size_t RoundUp(size_t amount, size_t unit) { return (amount + unit - 1) / unit * unit; }

// Aligned by hand, with the distance from the start in the byte before. glibc's aligned blocks
// leave slivers between them, which cost a long list of small searches tens of megabytes.
void* AllocateLines(size_t bytes) {
  auto* const start = static_cast<uint8_t*>(::operator new(bytes + kCacheLine));
  const size_t lead = kCacheLine - reinterpret_cast<uintptr_t>(start) % kCacheLine;
  start[lead - 1] = lead;
  return std::memset(start + lead, 0, bytes);
}

void FreeLines(uint8_t* lines) {
  if (lines != nullptr) ::operator delete(lines - lines[-1]);
}

}  // namespace

void* AllocatePages(size_t bytes) {
  if (bytes < kSmallestMapping) return AllocateLines(bytes);
  const size_t length = RoundUp(bytes, kOrdinaryPage);
  void* mapping =
      mmap(nullptr, length + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  const auto address = reinterpret_cast<uintptr_t>(mapping);
  const size_t lead = RoundUp(address, kHugePage) - address;
  char* pages = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(pages + length, kHugePage - lead);
  madvise(pages, length, MADV_HUGEPAGE);  // Only advice: ordinary pages work too.
  return pages;
}

void FreePages(void* pages, size_t bytes) {
  if (bytes < kSmallestMapping) {
    FreeLines(static_cast<uint8_t*>(pages));
  } else {
    munmap(pages, RoundUp(bytes, kOrdinaryPage));
  }
}

}  // namespace taquin
