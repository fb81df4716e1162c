#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

// All parallel work goes through here, to OpenMP.
namespace taquin {

// How many of `wanted` threads, the caller's among them, OpenMP and the system will give.
int StartThreads(int wanted);

// Runs `work` on this thread and on up to `threads` - 1 others. Fewer may start, so `work` must
// take tasks until none is left. This thread first runs `meanwhile`, if given. An exception on any
// thread is rethrown here.
void OnThreads(int threads, const std::function<void()>& work,
               const std::function<void()>& meanwhile = nullptr);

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

// Calls `work` for each index below `count`. Within OnThreads, the threads that have run out of
// work help. `work` must not throw.
void WithIdleThreads(size_t count, const std::function<void(size_t)>& work);

// Lets this thread run on all OpenMP places. Under OMP_PROC_BIND the first thread is bound to one
// place, and a program that it starts would inherit that binding.
void UnbindThisThread();

}  // namespace taquin
