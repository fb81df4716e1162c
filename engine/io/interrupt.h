#pragma once

#include <atomic>

namespace taquin {

inline constexpr int kInterruptedStatus = 130;

// From here on SIGINT and SIGTERM end the process with kInterruptedStatus, unless deferred.
void HandleInterrupts();

// While one of these lives, the first signal only sets the flag, so that a search can stop and
// report. A second signal ends the process.
class DeferredInterrupts {
 public:
  DeferredInterrupts();
  DeferredInterrupts(const DeferredInterrupts&) = delete;
  DeferredInterrupts& operator=(const DeferredInterrupts&) = delete;
  ~DeferredInterrupts();
};

const std::atomic<bool>& InterruptFlag();

}  // namespace taquin
