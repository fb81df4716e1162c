#include "benchmarks/cluster/run_many.h"

#include <deque>

namespace taquin {
namespace {

using NextRun = std::function<std::optional<Run>()>;
using RunDone = std::function<absl::Status(const Run&, const RunRecord&)>;

absl::Status RunOnFreeRanks(Runner& runner, Cluster& cluster, const NextRun& next,
                            const RunDone& done) {
  // Records wait for a slow one before them, but not without end: memory stays constant.
  constexpr size_t kMostWaiting = 10'000;
  std::mutex mutex;
  std::condition_variable has_room;
  std::deque<std::pair<Run, std::optional<RunRecord>>> in_order;
  absl::Status status;
  const auto work = [&](int rank) {
    for (std::unique_lock lock(mutex);; has_room.notify_all()) {
      has_room.wait(lock, [&] { return in_order.size() < kMostWaiting || !status.ok(); });
      std::optional<Run> taken = status.ok() ? next() : std::nullopt;
      if (!taken) return;
      auto& [run, slot] = in_order.emplace_back(*std::move(taken), std::nullopt);
      lock.unlock();

      absl::StatusOr<RunRecord> record = RunRecord{.instance = run.instance,
                                                   .algorithm = run.settings.algorithm,
                                                   .result = {.status = SearchStatus::kInvalid}};
      if (run.instance.error.ok())
        record = rank == 0 ? runner.Run(run.instance, run.settings)
                           : cluster.RunOn(rank, run.instance, run.settings, runner.resources());
      lock.lock();
      status.Update(record.status());
      if (record.ok()) slot = *std::move(record);
      for (; status.ok() && !in_order.empty() && in_order.front().second; in_order.pop_front())
        status = done(in_order.front().first, *in_order.front().second);
    }
  };
  std::vector<std::future<void>> others;
  for (int rank = 1; rank < cluster.ranks(); ++rank)
    others.push_back(std::async(std::launch::async, work, rank));
  work(0);
  for (std::future<void>& other : others) other.get();
  return status;
}

}  // namespace

absl::Status RunMany(Runner& runner, const Ranks& ranks, const NextRun& next, const RunDone& done) {
  std::deque<Run> ahead;
  const NextRun take = [&]() -> std::optional<Run> {
    if (ahead.empty()) return next();
    Run run = std::move(ahead.front());
    ahead.pop_front();
    return run;
  };
  if (ranks.cluster != nullptr) {
    const size_t long_list = ranks.share == Share::kAuto ? 4 * ranks.cluster->ranks() : 0;
    for (std::optional<Run> run; ahead.size() < long_list && (run = next());) ahead.push_back(*run);
    if (ranks.share != Share::kSubtrees && ahead.size() == long_list)
      return RunOnFreeRanks(runner, *ranks.cluster, take, done);
    runner.set_recruiter(ranks.cluster->RecruiterFor(runner.resources()));
  }
  while (const std::optional<Run> run = take()) {
    TAQUIN_ASSIGN_OR_RETURN(const RunRecord record, runner.Run(run->instance, run->settings));
    TAQUIN_RETURN_IF_ERROR(done(*run, record));
  }
  return absl::OkStatus();
}

}  // namespace taquin
