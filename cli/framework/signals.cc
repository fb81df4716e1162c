#include "cli/framework/signals.h"

#include <unistd.h>

#include <csignal>

namespace taquin {
namespace {

// A signal handler can reach nothing but globals.
constinit Cancellation interrupts;

void OnInterrupt(int signal) {
  // Schedulers and mpirun repeat SIGTERM; only a person's second Ctrl-C means "now".
  const bool repeated = interrupts.requested() && signal == SIGINT;
  if (!interrupts.Cancel() || repeated) _exit(kInterruptedStatus);
}

}  // namespace

void HandleInterrupts() {
  std::signal(SIGINT, OnInterrupt);
  std::signal(SIGTERM, OnInterrupt);
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then fails the write, with a message.
}

Cancellation& Interrupts() { return interrupts; }

}  // namespace taquin
