#include "engine/base/resources.h"

#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>

namespace taquin {
namespace {

// The figure after `key` in a /proc file of "Key: 123 kB" lines, in bytes.
std::optional<uint64_t> ProcBytes(const char* path, const std::string& key) {
  std::ifstream file(path);
  for (std::string word; file >> word;) {
    uint64_t kilobytes = 0;
    if (word == key && file >> kilobytes) return kilobytes * 1024;
  }
  return std::nullopt;
}

// Schedulers and containers put their limit on the process's cgroup or on one above it.
uint64_t CgroupLimit() {
  uint64_t limit = UINT64_MAX;
  const auto lower_to = [&](const std::string& path) {
    if (uint64_t bytes = 0; std::ifstream(path) >> bytes) limit = std::min(limit, bytes);
  };
  lower_to("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!line.starts_with("0::/")) continue;
    for (std::string group = line.substr(3); !group.empty(); group.resize(group.rfind('/'))) {
      lower_to("/sys/fs/cgroup" + group + "/memory.max");
    }
  }
  return limit;
}

}  // namespace

int AvailableThreads() { return omp_get_max_threads(); }

uint64_t AvailableMemory() {
  const auto physical = static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  rlimit address_space{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &address_space);
  return std::min<uint64_t>({ProcBytes("/proc/meminfo", "MemAvailable:").value_or(physical),
                             CgroupLimit(), address_space.rlim_cur});
}

uint64_t PeakResidentBytes() { return ProcBytes("/proc/self/status", "VmHWM:").value_or(0); }

}  // namespace taquin
