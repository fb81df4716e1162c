#include "engine/base/process_lock.h"

#include <pthread.h>

#include <mutex>

namespace taquin {
namespace {

// Not a std::recursive_mutex: that knows its owner by a thread id that changes in a forked child,
// so the child could not release it.
constinit std::mutex process_mutex;
constinit thread_local int process_lock_depth = 0;

void LockProcess() {
  if (process_lock_depth++ == 0) process_mutex.lock();
}

void UnlockProcess() {
  if (--process_lock_depth == 0) process_mutex.unlock();
}

[[maybe_unused]] const int fork_waits = pthread_atfork(LockProcess, UnlockProcess, UnlockProcess);

}  // namespace

ProcessLock::ProcessLock() { LockProcess(); }
ProcessLock::~ProcessLock() { UnlockProcess(); }

}  // namespace taquin
