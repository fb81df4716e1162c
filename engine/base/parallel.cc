#include "engine/base/parallel.h"

#include <pthread.h>

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "engine/base/resources.h"

namespace taquin {
namespace {

// In place of OpenMP, whose threads spin while they wait, end the process if one cannot start, and
// hang after a fork.
class Pool {
 public:
  // It is never destroyed, so that its threads may sleep through the end of the process.
  static Pool& Shared() {
    static Pool* pool = [] {
      pthread_atfork(nullptr, nullptr, [] { pool = new Pool; });
      return new Pool;
    }();
    return *pool;
  }

  int Start(int threads) {
    const std::lock_guard lock(mutex_);
    Grow(threads - 1);
    return std::min(threads, size_ + 1);
  }

  void Run(int threads, const std::function<void()>& work) {
    Job job = {work};
    const int helpers = std::min(threads, most_) - 1;
    std::unique_lock lock(mutex_);
    Grow(promised_ += helpers);
    calls_.insert(calls_.end(), helpers, &job);
    for (int helper = 0; helper < helpers; ++helper) called_.notify_one();
    Work(job, lock);
    std::erase(calls_, &job);
    job.left.wait(lock, [&] { return job.workers == 0; });
    promised_ -= helpers;
    if (job.failure) std::rethrow_exception(job.failure);
  }

 private:
  struct Job {
    const std::function<void()>& work;
    int workers = 0;
    std::exception_ptr failure = nullptr;
    std::condition_variable left = {};
  };

  void Grow(int size) {
    try {
      for (; size_ < std::min(size, most_ - 1); ++size_) std::thread([this] { Serve(); }).detach();
    } catch (const std::system_error&) {
      return;  // The work is shared among those that there are.
    }
  }

  static void Work(Job& job, std::unique_lock<std::mutex>& lock) {
    ++job.workers;
    lock.unlock();
    std::exception_ptr failure;
    try {
      job.work();
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (failure) job.failure = std::move(failure);
    if (--job.workers == 0) job.left.notify_one();
  }

  void Serve() {
    for (std::unique_lock lock(mutex_);;) {
      called_.wait(lock, [&] { return !calls_.empty(); });
      Job& job = *calls_.front();
      calls_.pop_front();
      Work(job, lock);
    }
  }

  const int most_ = MostThreads();
  std::mutex mutex_;
  std::condition_variable called_;
  std::deque<Job*> calls_;  // one for each helper that a job still wants
  int size_ = 0;
  int promised_ = 0;  // to the jobs under way
};

}  // namespace

int StartThreads(int wanted) { return wanted <= 1 ? wanted : Pool::Shared().Start(wanted); }

void OnThreads(int threads, const std::function<void()>& work) {
  threads <= 1 ? work() : Pool::Shared().Run(threads, work);
}

}  // namespace taquin
