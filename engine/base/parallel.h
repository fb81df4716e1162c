#pragma once

#include <atomic>
#include <cstddef>
#include <exception>

namespace taquin {

// Runs `work` once on each of `threads` OpenMP threads. An exception, which must not leave a
// parallel region, is thrown again afterwards.
template <class Work>
void OnThreads(int threads, const Work& work) {
  if (threads <= 1) return work();
  std::exception_ptr failure;
#pragma omp parallel num_threads(threads)
  try {
    work();
  } catch (...) {
#pragma omp critical(taquin_failure)
    failure = std::current_exception();
  }
  if (failure) std::rethrow_exception(failure);
}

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
