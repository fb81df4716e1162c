#include "cli/framework/signals.h"

#include <semaphore.h>
#include <unistd.h>

#include <csignal>

namespace taquin {
namespace {

enum class Saver { kAbsent, kWaiting, kCalled };

// A signal handler can reach nothing but globals.
constinit Cancellation interrupts;
constinit std::atomic<bool> from_terminal = false;
constinit std::atomic<Saver> saver = Saver::kAbsent;
sem_t saver_bell;

void OnInterrupt(int signal, siginfo_t* sender, void* /*context*/) {
  if (signal == SIGINT && sender->si_code == SI_KERNEL) from_terminal = true;
  // Schedulers and mpirun repeat SIGTERM; only a person's second Ctrl-C means "now".
  if (interrupts.requested() && signal == SIGINT) _exit(PassOnInterrupt(kInterruptedStatus));
  if (interrupts.Cancel()) return;
  Saver found = Saver::kWaiting;
  if (saver.compare_exchange_strong(found, Saver::kCalled)) sem_post(&saver_bell);
  if (found == Saver::kAbsent) _exit(PassOnInterrupt(kInterruptedStatus));
}

}  // namespace

void HandleInterrupts() {
  struct sigaction action = {};
  action.sa_sigaction = OnInterrupt;
  action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER;
  // A shell ignores SIGINT for a job in the background, so that Ctrl-C does not reach it.
  struct sigaction inherited = {};
  sigaction(SIGINT, nullptr, &inherited);
  if (inherited.sa_handler != SIG_IGN) sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then fails the write, with a message.
}

Cancellation& Interrupts() { return interrupts; }

int PassOnInterrupt(int status) {
  if (!from_terminal) return status;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
  return kInterruptedStatus;
}

SaveOnInterrupt::SaveOnInterrupt(std::function<void()> save) {
  sem_init(&saver_bell, 0, 0);
  saver_ = std::jthread([save = std::move(save)] {
    while (sem_wait(&saver_bell) != 0) continue;
    if (saver != Saver::kCalled) return;
    save();
    _exit(PassOnInterrupt(kInterruptedStatus));
  });
  saver = Saver::kWaiting;
}

SaveOnInterrupt::~SaveOnInterrupt() {
  Saver found = Saver::kWaiting;
  if (saver.compare_exchange_strong(found, Saver::kAbsent)) sem_post(&saver_bell);
}

}  // namespace taquin
