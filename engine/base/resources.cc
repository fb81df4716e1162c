#include "engine/base/resources.h"

#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <optional>
#include <string>

#include "engine/base/cgroups.h"
#include "engine/base/process_lock.h"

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

int CoresInQuota() {
  return MadeOnce([] { return ReadCgroupLimits().cores; });
}

uint64_t ResourceLimit(decltype(RLIMIT_AS) resource) {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur;
}

}  // namespace

uint64_t ThreadStackBytes() {
  // OpenMP has no call that gives the stack size. Each variable is a number with the unit B, K, M
  // or G, by default K. Which variable applies depends on the runtime.
  uint64_t largest = 0;
  for (const char* name :
       {"OMP_STACKSIZE", "OMP_STACKSIZE_ALL", "GOMP_STACKSIZE", "KMP_STACKSIZE"}) {
    const char* const text = std::getenv(name);
    if (text == nullptr) continue;
    char* rest = nullptr;
    const uint64_t amount = std::strtoull(text, &rest, 10);
    const size_t power = std::string_view("bkmg").find(
        static_cast<char>(std::tolower(rest[std::strspn(rest, " \t")])));
    largest = std::max(largest, amount << 10 * (power == std::string_view::npos ? 1 : power));
  }
  if (largest > 0) return largest;
  const uint64_t limit = ResourceLimit(RLIMIT_STACK);
  return limit == RLIM_INFINITY ? 8 << 20 : limit;
}

int MostThreads() {
  // Threads get a quarter of each limit. A thread reserves its stack and 64 MiB for malloc, of
  // which only what its search kernel uses counts as data.
  const auto within = [](uint64_t limit, uint64_t beside_stack) {
    return 1 + limit / 4 / (ThreadStackBytes() + beside_stack);
  };
  return static_cast<int>(std::min<uint64_t>({static_cast<uint64_t>(omp_get_thread_limit()),
                                              within(ResourceLimit(RLIMIT_AS), 64 << 20),
                                              within(ResourceLimit(RLIMIT_DATA), 4 << 20)}));
}

int AvailableThreads() {
  // OpenMP's own default knows of no quota, nor of a binding that came after the start.
  const int cores = std::getenv("OMP_NUM_THREADS") != nullptr
                        ? INT_MAX
                        : std::min(omp_get_num_procs(), CoresInQuota());
  return std::max(1, std::min({omp_get_max_threads(), cores, MostThreads()}));
}

uint64_t AvailableMemory() {
  const auto physical = static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));

  return std::min<uint64_t>({ProcBytes("/proc/meminfo", "MemAvailable:").value_or(physical),
                             ReadCgroupLimits().memory, ResourceLimit(RLIMIT_AS),
                             ResourceLimit(RLIMIT_DATA)});
}

}  // namespace taquin
