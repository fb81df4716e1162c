#pragma once

#include <atomic>

namespace taquin {

// The one lock for what a whole process shares. A forked child would inherit any other, the guard
// of a function's static variable included, without the thread that was to release it. `fork` waits
// for this one. A thread may take it again while it holds it.
class ProcessLock {
 public:
  ProcessLock();
  ProcessLock(const ProcessLock&) = delete;
  ProcessLock& operator=(const ProcessLock&) = delete;
  ~ProcessLock();
};

// In place of a function's static variable: what the lambda returned at the first call. Later calls
// take no lock.
template <class Lambda>
auto& MadeOnce(const Lambda& make) {
  using Value = decltype(make());
  static constinit std::atomic<Value*> made = nullptr;
  if (made == nullptr) {
    const ProcessLock lock;
    if (made == nullptr) made = new Value(make());
  }
  return *made.load();
}

}  // namespace taquin
