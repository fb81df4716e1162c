#pragma once

#include <cstdint>

#include "engine/base/deadline.h"
#include "engine/base/reporter.h"

namespace taquin {

// The cores that this process may use, within any CPU quota; or OMP_NUM_THREADS.
int AvailableThreads();

// The stack size of each thread that OpenMP starts.
uint64_t ThreadStackBytes();

// The most threads that OMP_THREAD_LIMIT and the limits on address space and data allow.
int MostThreads();

// Bytes that can be allocated without swapping, within any cgroup and ulimit.
uint64_t AvailableMemory();

// What is left of a budget.
inline uint64_t Remaining(uint64_t budget, uint64_t used) {
  return budget > used ? budget - used : 0;
}

// The threads, memory and time allowed for building a pattern database or a machine.
struct BuildResources {
  int threads = AvailableThreads();
  uint64_t memory = AvailableMemory() / 2;
  Reporter* reporter = &Reporter::Silent();
  Deadline deadline = {};
};

}  // namespace taquin
