#include <omp.h>
#include <sys/wait.h>
#include <unistd.h>

#include <thread>

#include "engine/base/cgroups.h"
#include "engine/base/parallel.h"
#include "engine/storage/cache.h"
#include "tests/support.h"

namespace taquin {
namespace {

CgroupLimits LimitsWith(const std::map<std::string, std::string>& files) {
  const TemporaryFolder root;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root.path() / name).parent_path());
    WriteBytes(root.path() / name, text);
  }
  return ReadCgroupLimits(root.path());
}

TEST(Cgroups, TheLeastLimitOnTheWayDownHolds) {
  const CgroupLimits first = LimitsWith(
      {{"proc/self/cgroup", "5:memory:/slurm/job/step\n4:cpu,cpuacct:/slurm/job\n0::/\n"},
       {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"},
       {"sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes", "1000"},
       {"sys/fs/cgroup/memory/slurm/job/step/memory.limit_in_bytes", "2000"},
       {"sys/fs/cgroup/cpu/slurm/cpu.cfs_quota_us", "250000"},
       {"sys/fs/cgroup/cpu/slurm/cpu.cfs_period_us", "100000"},
       {"sys/fs/cgroup/cpu/slurm/job/cpu.cfs_quota_us", "-1"},
       {"sys/fs/cgroup/cpu/slurm/job/cpu.cfs_period_us", "100000"}});
  EXPECT_EQ(std::pair(first.memory, first.cores), std::pair(uint64_t{1000}, 3));
  const CgroupLimits second = LimitsWith({{"proc/self/cgroup", "0::/a/b\n"},
                                          {"sys/fs/cgroup/memory.max", "500"},
                                          {"sys/fs/cgroup/a/memory.max", "max"},
                                          {"sys/fs/cgroup/a/cpu.max", "max 100000"},
                                          {"sys/fs/cgroup/a/b/cpu.max", "50000 100000"}});
  EXPECT_EQ(std::pair(second.memory, second.cores), std::pair(uint64_t{500}, 1));
  EXPECT_EQ(LimitsWith({}).cores, INT_MAX);
}

TEST(Cgroups, WhatIsInUseIsNotAvailable) {
  EXPECT_EQ(LimitsWith(
                {{"proc/self/cgroup", "0::/a\n"},
                 {"sys/fs/cgroup/a/memory.max", "max"},
                 {"sys/fs/cgroup/a/memory.high", "1000"},
                 {"sys/fs/cgroup/a/memory.current", "700"},
                 {"sys/fs/cgroup/a/memory.stat", "anon 400\ninactive_file 200\nactive_file 100\n"}})
                .memory,
            600U);
  EXPECT_EQ(LimitsWith({{"proc/self/cgroup", "5:memory:/\n"},
                        {"sys/fs/cgroup/memory/memory.limit_in_bytes", "1000"},
                        {"sys/fs/cgroup/memory/memory.usage_in_bytes", "700"},
                        {"sys/fs/cgroup/memory/memory.stat",
                         "inactive_file 9\ntotal_inactive_file 200\n"}})
                .memory,
            500U);
}

TEST(Fork, AChildDoesNotKeepALockOfItsParent) {
  const TemporaryFolder folder;
  std::optional<FileLock> held(std::in_place, folder.path() / "lock", Reporter::Silent());
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    const FileLock own(folder.path() / "lock", Reporter::Silent());
    _exit(7);
  }
  held.reset();
  int status = 0;
  waitpid(child, &status, 0);
  EXPECT_EQ(WEXITSTATUS(status), 7);
}

TEST(Threads, NestedWorkIsDoneOnce) {
  std::vector<int> visits(40 * 50);
  ForEachSlice(40, 1, 3, [&](size_t outer, size_t /*end*/) {
    ForEachSlice(50, 1, 2, [&](size_t inner, size_t /*end*/) { ++visits[50 * outer + inner]; });
  });
  EXPECT_THAT(visits, testing::Each(1));
}

int OpenMpThreadsAtWork(int wanted) {
  std::atomic<int> count = 0;
  OnThreads(wanted, [&] { count += omp_in_parallel(); });
  return count;
}

TEST(Threads, AreOpenMps) { EXPECT_EQ(OpenMpThreadsAtWork(3), 3); }

TEST(Fork, AChildHasATeamOfItsOwn) {
  ASSERT_EQ(OpenMpThreadsAtWork(2), 2);
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(OpenMpThreadsAtWork(2));
  }
  int status = 0;
  waitpid(child, &status, 0);
  EXPECT_EQ(WEXITSTATUS(status), 2);
  EXPECT_EQ(OpenMpThreadsAtWork(2), 2);
}

TEST(Threads, AHelpersExceptionReachesTheCaller) {
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> helped = false;
  const auto work = [&] {
    if (std::this_thread::get_id() == caller) return helped.wait(false);
    helped = true;
    helped.notify_one();
    throw std::runtime_error("from a helper");
  };
  EXPECT_THROW(OnThreads(2, work), std::runtime_error);
}

}  // namespace
}  // namespace taquin
