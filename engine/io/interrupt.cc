#include "engine/io/interrupt.h"

#include <unistd.h>

#include <csignal>

namespace taquin {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> interrupt_requested = false;
std::atomic<int> interrupt_deferrals = 0;

void OnInterrupt(int signal) {
  // Schedulers and mpirun repeat SIGTERM; only a person's second Ctrl-C means "now".
  const bool repeated = interrupt_requested.exchange(true) && signal == SIGINT;
  if (repeated || interrupt_deferrals == 0) _exit(kInterruptedStatus);
}

}  // namespace

void HandleInterrupts() {
  std::signal(SIGINT, OnInterrupt);
  std::signal(SIGTERM, OnInterrupt);
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then fails the write, with a message.
}

DeferredInterrupts::DeferredInterrupts() { ++interrupt_deferrals; }
DeferredInterrupts::~DeferredInterrupts() { --interrupt_deferrals; }

const std::atomic<bool>& InterruptFlag() { return interrupt_requested; }

}  // namespace taquin
