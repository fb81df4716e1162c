#include "engine/base/cgroups.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <fstream>
#include <vector>

namespace taquin {
namespace {

// What the group holds now, less the cache of files, which the kernel would give up.
uint64_t BytesInUse(const std::string& folder) {
  uint64_t used = 0;
  const bool is_second_version =
      static_cast<bool>(std::ifstream(folder + "/memory.current") >> used);
  if (!is_second_version) std::ifstream(folder + "/memory.usage_in_bytes") >> used;
  const std::string prefix = is_second_version ? "" : "total_";
  std::ifstream figures(folder + "/memory.stat");
  uint64_t bytes = 0;
  for (std::string key; figures >> key >> bytes;) {
    if (key == prefix + "active_file" || key == prefix + "inactive_file")
      used -= std::min(used, bytes);
  }
  return used;
}

// A missing file, "max" or -1 means no limit. Above memory.high a group is heavily throttled.
void LowerToGroup(const std::string& folder, CgroupLimits& limits) {
  for (const char* name : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    if (uint64_t bytes = 0; std::ifstream(folder + name) >> bytes)
      limits.memory = std::min(limits.memory, bytes - std::min(bytes, BytesInUse(folder)));
  }
  int64_t quota = 0;
  int64_t period = 0;
  if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  if (quota > 0 && period > 0)
    limits.cores = static_cast<int>(std::min<int64_t>(limits.cores, (quota - 1) / period + 1));
}

}  // namespace

CgroupLimits ReadCgroupLimits(const std::string& root) {
  CgroupLimits limits;
  std::ifstream groups(root + "/proc/self/cgroup");
  // Each line is ID:CONTROLLERS:PATH, and version 2 names no controller.
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields = absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() != 3) continue;
    for (const absl::string_view controller : absl::StrSplit(fields[1], ',')) {
      if (!controller.empty() && controller != "memory" && controller != "cpu") continue;
      std::string folder = root + "/sys/fs/cgroup/";
      LowerToGroup(folder.append(controller.begin(), controller.end()), limits);
      for (const absl::string_view part : absl::StrSplit(fields[2], '/', absl::SkipEmpty()))
        LowerToGroup(folder.append("/").append(part.begin(), part.end()), limits);
    }
  }
  return limits;
}

}  // namespace taquin
