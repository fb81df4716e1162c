#pragma once

#include <functional>
#include <thread>

#include "solver/cancellation.h"

namespace taquin {

inline constexpr int kInterruptedStatus = 130;

// From here on SIGINT and SIGTERM cancel a search, so that it can stop and report. With no search
// under way, or on a second SIGINT, they end the process.
void HandleInterrupts();

// What those signals cancel.
Cancellation& Interrupts();

// For the end of main: `status`, unless Ctrl-C at a terminal was the cause. The process then dies
// of that signal, which is what stops a shell's loop.
int PassOnInterrupt(int status);

// While this lives, a signal that ends the process at once has `save` run first, on another thread.
class SaveOnInterrupt {
 public:
  explicit SaveOnInterrupt(std::function<void()> save);
  ~SaveOnInterrupt();

 private:
  std::jthread saver_;
};

}  // namespace taquin
