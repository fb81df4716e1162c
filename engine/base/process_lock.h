#pragma once

#include <atomic>

namespace taquin {

// Holds, while in scope, the single recursive lock for process-wide state. `fork` waits for this
// lock. A forked child could inherit any other lock, even the guard of a function's static
// variable, without the thread that was to release it.
class ProcessLock {
 public:
  ProcessLock();
  ProcessLock(const ProcessLock&) = delete;
  ProcessLock& operator=(const ProcessLock&) = delete;
  ~ProcessLock();
};

// A fork-safe replacement for a function's static variable: returns the value that `make` gave at
// the first call. Later calls take no lock.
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
