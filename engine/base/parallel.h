#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace taquin {

// Gets `wanted` threads ready, the caller's among them, or as many as the system allows, and
// returns that number. Idle threads sleep, and a forked child starts its own.
int StartThreads(int wanted);

// Runs `work` on this thread, and on up to `threads` - 1 others that wake before it returns. So
// `work` takes tasks until none is left, and nobody waits for a thread that has no core. An
// exception on any thread is thrown here.
void OnThreads(int threads, const std::function<void()>& work);

// Calls `work(begin, end)` for slices of [0, count), which threads take as they become free.
template <class Work>
void ForEachSlice(size_t count, size_t slice, int threads, const Work& work) {
  std::atomic<size_t> next = 0;
  OnThreads(count > slice ? threads : 1, [&] {
    for (size_t begin = next.fetch_add(slice); begin < count; begin = next.fetch_add(slice)) {
      work(begin, begin + slice < count ? begin + slice : count);
    }
  });
}

}  // namespace taquin
