#pragma once

#include <cstdint>

#include "engine/base/reporter.h"

namespace taquin {

// The cores that this process may use.
int AvailableThreads();

// Bytes that can be allocated without swapping, within any cgroup or address-space limit.
uint64_t AvailableMemory();

// The most memory that this process has had resident.
uint64_t PeakResidentBytes();

// What a table build may use.
struct BuildResources {
  int threads = AvailableThreads();
  uint64_t memory = AvailableMemory() / 2;
  Reporter* reporter = &Reporter::Silent();
};

}  // namespace taquin
