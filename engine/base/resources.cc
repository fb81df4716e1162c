#include "engine/base/resources.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>
#include <thread>

#include "engine/base/cgroups.h"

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

const CgroupLimits& OwnCgroupLimits() {
  static const CgroupLimits limits = ReadCgroupLimits();
  return limits;
}

uint64_t ResourceLimit(decltype(RLIMIT_AS) resource) {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur;
}

// Job scripts set OpenMP's variables for programs of any kind.
int CountIn(const char* variable, int otherwise) {
  const char* value = std::getenv(variable);
  return value != nullptr && std::atoi(value) > 0 ? std::atoi(value) : otherwise;
}

}  // namespace

int MostThreads() {
  // A thread reserves its stack and 64 MiB for malloc. Threads get a quarter of the address space.
  const uint64_t stack = ResourceLimit(RLIMIT_STACK);
  const uint64_t each = (stack == RLIM_INFINITY ? 8 << 20 : stack) + (64 << 20);
  return static_cast<int>(std::min<uint64_t>(CountIn("OMP_THREAD_LIMIT", INT_MAX),
                                             1 + ResourceLimit(RLIMIT_AS) / 4 / each));
}

int AvailableThreads() {
  cpu_set_t cores;
  const int bound = sched_getaffinity(0, sizeof cores, &cores) == 0
                        ? CPU_COUNT(&cores)
                        : static_cast<int>(std::thread::hardware_concurrency());
  return std::clamp(CountIn("OMP_NUM_THREADS", std::min(bound, OwnCgroupLimits().cores)), 1,
                    MostThreads());
}

uint64_t AvailableMemory() {
  const auto physical = static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));

  return std::min<uint64_t>({ProcBytes("/proc/meminfo", "MemAvailable:").value_or(physical),
                             OwnCgroupLimits().memory, ResourceLimit(RLIMIT_AS)});
}

uint64_t PeakResidentBytes() { return ProcBytes("/proc/self/status", "VmHWM:").value_or(0); }

}  // namespace taquin
