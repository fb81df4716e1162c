#include "solver/cluster/share_boards.h"

#include <chrono>
#include <deque>

namespace taquin {

absl::Status ShareBoards(const Runner& runner, Cluster& cluster, const NextRun& next,
                         const RunDone& done, const JobOptions& job) {
  // Records wait for a slow one before them, but not without end: memory stays constant.
  constexpr size_t kMostWaiting = 10'000;
  std::mutex mutex;
  std::condition_variable has_room;
  std::deque<std::pair<Run, std::optional<RunRecord>>> in_order;
  size_t bytes = 0;
  absl::Status status;
  // A program that feeds boards one by one waits for each answer, so only an idle job waits for it.
  const auto may_take = [&] {
    return !status.ok() || in_order.empty() ||
           (in_order.size() < kMostWaiting && bytes < kMostListedBytes && job.HasNextNow());
  };
  const auto work = [&](int rank) {
    for (std::unique_lock lock(mutex);; has_room.notify_all()) {
      while (!has_room.wait_for(lock, std::chrono::milliseconds(10), may_take)) continue;
      std::optional<Run> taken = status.ok() ? next() : std::nullopt;
      if (!taken) return;
      auto& [run, slot] = in_order.emplace_back(*std::move(taken), std::nullopt);
      bytes += run.instance.bytes();
      lock.unlock();

      absl::StatusOr<RunRecord> record = rank == 0 || !run.instance.error.ok()
                                             ? runner.Finish({run})
                                             : cluster.RunOn(rank, run, runner.store());
      lock.lock();
      status.Update(record.status());
      if (record.ok() && job.on_finish) status.Update(job.on_finish(run, *record));
      if (record.ok()) slot = *std::move(record);
      for (; status.ok() && !in_order.empty() && in_order.front().second; in_order.pop_front()) {
        bytes -= in_order.front().first.instance.bytes();
        status = done(in_order.front().first, *in_order.front().second);
      }
    }
  };
  std::vector<std::future<void>> others;
  for (int rank = 1; rank < cluster.ranks(); ++rank)
    others.push_back(std::async(std::launch::async, work, rank));
  work(0);
  for (std::future<void>& other : others) other.get();
  return status;
}

}  // namespace taquin
