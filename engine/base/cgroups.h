#pragma once

#include <climits>
#include <cstdint>
#include <string>

namespace taquin {

struct CgroupLimits {
  uint64_t memory = UINT64_MAX;  // bytes that are not yet in use
  int cores = INT_MAX;           // a quota of CPU time, rounded up
};

// The tightest limits of the process's cgroup and its ancestors (version 1 or 2), which is where
// schedulers and containers set them. `root` is a prefix for the paths /proc and /sys.
CgroupLimits ReadCgroupLimits(const std::string& root = "");

}  // namespace taquin
