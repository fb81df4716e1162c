#pragma once

#include <functional>
#include <thread>

#include "solver/cancellation.h"

namespace taquin {

inline constexpr int kInterruptedStatus = 130;

// Installs handlers, so that SIGINT and SIGTERM cancel a search, which can then stop and report.
// With no search under way, or on a second SIGINT, the signals end the process.
void HandleInterrupts();

// The cancellation that SIGINT and SIGTERM trigger.
Cancellation& Interrupts();

// Call at the end of main. Returns `status`, unless Ctrl-C at a terminal interrupted the run. The
// process then dies of SIGINT, because only that stops a loop in the calling shell.
int PassOnInterrupt(int status);

// While this object lives, a signal that would end the process at once first runs `save` on another
// thread. Only one such object may exist at a time.
class SaveOnInterrupt {
 public:
  explicit SaveOnInterrupt(std::function<void()> save);
  ~SaveOnInterrupt();

 private:
  std::jthread saver_;
};

}  // namespace taquin
