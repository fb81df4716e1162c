#pragma once

#include <climits>
#include <cstdint>
#include <string>

namespace taquin {

struct CgroupLimits {
  uint64_t memory = UINT64_MAX;  // that is not yet in use
  int cores = INT_MAX;           // a quota of CPU time, rounded up
};

// Schedulers and containers put their limits on the process's cgroup or on one above it, in
// version 1 or 2. `root` stands before /proc and /sys.
CgroupLimits ReadCgroupLimits(const std::string& root = "");

}  // namespace taquin
