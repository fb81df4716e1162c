#include "solver/solver.h"

#include <absl/cleanup/cleanup.h>

#include <deque>

#include "solver/cluster/share_boards.h"
#include "solver/lists/long_list.h"
#include "solver/search/checkpoint.h"

namespace taquin {

namespace {

constexpr size_t kSearchesPerRank = 4;

BuildResources OwnShare(BuildResources resources, const Cluster* cluster) {
  if (cluster != nullptr) resources.memory /= cluster->ranks_on_host();
  return resources;
}

}  // namespace

Solver::Solver(const SolverOptions& options)
    : cluster_(options.cluster),
      store_(options.cache, OwnShare(options.resources, cluster_)),
      runner_(store_, options.cancellation != nullptr ? *options.cancellation : own_cancellation_) {
}

absl::Status Solver::SaveCheckpoint() {
  const std::lock_guard lock(saving_);
  return open_checkpoint_ != nullptr ? open_checkpoint_->Save() : absl::OkStatus();
}

absl::StatusOr<LoadedConfiguration> Solver::Load(const Instance& instance, const Request& request,
                                                 Direction end, bool for_any_start) {
  Search search = {{instance, request}, true, for_any_start};
  TAQUIN_RETURN_IF_ERROR(Admit(search.run));
  search.run.request.direction = end;
  TAQUIN_ASSIGN_OR_RETURN(const ReadyStep ready, runner_.Prepare(search));
  LoadedConfiguration loaded = ready.From(end);
  loaded.request.direction = request.direction;
  return loaded;
}

int Solver::ranks() const { return cluster_ != nullptr ? cluster_->ranks() : 1; }

Share Solver::Resolve(Share share, size_t searches) const {
  if (share != Share::kAuto) return share;
  return searches >= kSearchesPerRank * ranks() ? Share::kBoards : Share::kSubtrees;
}

absl::StatusOr<RunRecord> Solver::Solve(const Puzzle& puzzle, const Request& request,
                                        const JobOptions& job) {
  return Solve(Instance{.id = 1, .puzzle = puzzle}, request, job);
}

absl::StatusOr<RunRecord> Solver::Solve(const Instance& instance, const Request& request,
                                        const JobOptions& job) {
  TAQUIN_ASSIGN_OR_RETURN(std::vector<RunRecord> records, SolveAll({&instance, 1}, request, job));
  if (records.empty()) return absl::CancelledError("interrupted");
  return std::move(records.front());
}

absl::StatusOr<std::vector<RunRecord>> Solver::SolveAll(std::span<const Instance> instances,
                                                        const Request& request,
                                                        const JobOptions& job) {
  std::vector<RunRecord> records;
  auto given = instances.begin();
  const auto next = [&] {
    return given != instances.end() ? std::optional(Run{*given++, request}) : std::nullopt;
  };
  const auto keep = [&](const Run& /*run*/, const RunRecord& record) {
    records.push_back(record);
    return absl::OkStatus();
  };
  JobOptions reading_ahead = job;
  reading_ahead.has_next_now = [] { return true; };
  const absl::Status status = SolveEach(next, keep, reading_ahead);
  if (!status.ok() && !absl::IsCancelled(status)) return status;
  return records;
}

absl::Status Solver::SolveEach(const NextRun& next, const RunDone& done, const JobOptions& job) {
  const RunDone done_unless_cancelled = [&](const Run& run, const RunRecord& record) {
    TAQUIN_RETURN_IF_ERROR(done(run, record));
    if (!cancellation().requested()) return absl::OkStatus();
    return absl::CancelledError(job.checkpoint ? "interrupted; the same command goes on from " +
                                                     job.checkpoint->string()
                                               : "interrupted");
  };
  if (!job.checkpoint) return RunList(next, done_unless_cancelled, job);

  if (job.share == Share::kBoards) return BadInput("--share boards does not go with --checkpoint");
  if (job.checkpoint->empty()) return BadInput("--checkpoint needs the name of a file");
  TAQUIN_ASSIGN_OR_RETURN(
      const std::unique_ptr<Checkpoint> checkpoint,
      Checkpoint::Open(*job.checkpoint, job.checkpoint_interval, *resources().reporter));
  const auto publish = [this](Checkpoint* open) {
    const std::lock_guard lock(saving_);
    open_checkpoint_ = open;
  };
  publish(checkpoint.get());
  const absl::Cleanup withdraw = [&] { publish(nullptr); };
  absl::Status status = RunList(next, done_unless_cancelled, job, checkpoint.get());
  // A file that was refused stays as it is.
  if (status.ok() || checkpoint->has_ended_any()) status.Update(checkpoint->Save());
  return status;
}

absl::Status Solver::RunList(const NextRun& next, const RunDone& done, const JobOptions& job,
                             Checkpoint* checkpoint) {
  // A run that is refused ends the list, once those before it are done.
  absl::Status refusal;
  const auto next_admitted = [&] {
    std::optional<Run> run = refusal.ok() ? next() : std::nullopt;
    if (run && !(refusal = Admit(*run)).ok()) run.reset();
    return run;
  };
  TAQUIN_RETURN_IF_ERROR(RunAdmitted(next_admitted, done, job, checkpoint));
  return refusal;
}

absl::Status Solver::RunAdmitted(const NextRun& next, const RunDone& done, const JobOptions& job,
                                 Checkpoint* checkpoint) {
  const Share share = job.checkpoint ? Share::kSubtrees : job.share;
  if (cluster_ == nullptr && job.has_next_now && share != Share::kSubtrees)
    return RunLongList(runner_, next, done, job);
  const RunDone done_then_pause = [&](const Run& run, const RunRecord& record) {
    TAQUIN_RETURN_IF_ERROR(done(run, record));
    return job.on_pause();
  };
  std::deque<Run> ahead;
  const NextRun take = [&]() -> std::optional<Run> {
    if (ahead.empty()) return next();
    Run run = std::move(ahead.front());
    ahead.pop_front();
    return run;
  };
  Backing backing = {checkpoint};
  if (cluster_ != nullptr) backing.recruiter = cluster_->RecruiterFor(resources());
  const size_t long_list =
      cluster_ != nullptr && share == Share::kAuto ? kSearchesPerRank * ranks() : 1;
  while (true) {
    // Only what has come counts, since a program that feeds boards may wait for each answer.
    while (ahead.size() < long_list && (ahead.empty() || job.HasNextNow())) {
      std::optional<Run> run = next();
      if (!run) break;
      ahead.push_back(*std::move(run));
    }
    if (ahead.empty()) return absl::OkStatus();
    if (cluster_ != nullptr && Resolve(share, ahead.size()) == Share::kBoards) {
      JobOptions with_ahead = job;
      with_ahead.has_next_now = [&] { return !ahead.empty() || job.HasNextNow(); };
      return ShareBoards(runner_, *cluster_, take, done_then_pause, with_ahead);
    }
    const std::optional<Run> run = take();
    if (cluster_ != nullptr) TAQUIN_RETURN_IF_ERROR(CheckRanksCanHave(run->request));
    TAQUIN_ASSIGN_OR_RETURN(const RunRecord record, runner_.Finish({*run}, backing));
    if (job.on_finish) TAQUIN_RETURN_IF_ERROR(job.on_finish(*run, record));
    TAQUIN_RETURN_IF_ERROR(done_then_pause(*run, record));
  }
}

}  // namespace taquin
