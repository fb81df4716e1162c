#pragma once

namespace taquin {

// kSecond is the second-level cache, which can wait for more lines at once than the first.
enum class CacheLevel { kFirst = 3, kSecond = 2 };

// Use these functions instead of __builtin_prefetch: GCC treats a function that only prefetches as
// having no effects, and drops its calls.
template <CacheLevel kLevel = CacheLevel::kFirst, bool kToWrite = false>
[[gnu::always_inline]] inline void PrefetchLine(const void* address) {
  __builtin_prefetch(address, kToWrite ? 1 : 0, static_cast<int>(kLevel));
  asm volatile("");
}

template <CacheLevel kLevel = CacheLevel::kFirst>
[[gnu::always_inline]] inline void PrefetchToWrite(const void* address) {
  PrefetchLine<kLevel, true>(address);
}

}  // namespace taquin
