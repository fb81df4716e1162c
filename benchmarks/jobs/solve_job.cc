#include "benchmarks/jobs/solve_job.h"

#include "engine/io/interrupt.h"
#include "engine/puzzle/solvability.h"

namespace taquin {
namespace {

std::vector<Algorithm> AlgorithmsFor(const Instance& instance, const SolveJob& job) {
  if (!job.algorithms.empty()) return job.algorithms;
  switch (instance.algorithm_letter) {
    case 'B':
      return {Algorithm::kBfs};
    case 'I':
      return {Algorithm::kIddfs};
    case 'A':
      return {Algorithm::kAStar};
    case '!':
      return {Algorithm::kBfs, Algorithm::kIddfs, Algorithm::kAStar};
    default:
      return {Algorithm::kIda};
  }
}

// A run for each board and algorithm.
class RunList {
 public:
  RunList(BoardSource& source, const SolveJob& job) : source_(source), job_(job) {}

  std::optional<Run> Next() {
    if (algorithms_.empty()) {
      instance_ = source_.Next();
      if (!instance_) return std::nullopt;
      algorithms_ = AlgorithmsFor(*instance_, job_);
      // These answers are the same for every algorithm.
      if (!instance_->error.ok() || !IsSolvable(instance_->puzzle)) algorithms_.resize(1);
    }
    Run run = {*instance_, job_.settings};
    run.settings.algorithm = algorithms_.front();
    algorithms_.erase(algorithms_.begin());
    return run;
  }

 private:
  BoardSource& source_;
  const SolveJob& job_;
  std::optional<Instance> instance_;
  std::vector<Algorithm> algorithms_;
};

}  // namespace

absl::Status SolveBoards(BoardSource& source, const SolveJob& job, Runner& runner,
                         ResultWriter& writer, TerminalReporter& reporter) {
  Ranks ranks = job.ranks;
  if (!job.checkpoint.empty() || job.settings.tracer != nullptr) {
    if (ranks.share == Share::kBoards)
      return BadInput("--share boards goes with neither --checkpoint nor --trace");
    ranks.share = Share::kSubtrees;
  }
  std::optional<Checkpoint> checkpoint;
  if (!job.checkpoint.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(checkpoint,
                            Checkpoint::Open(job.checkpoint, job.checkpoint_interval, reporter));
    runner.set_checkpoint(&*checkpoint);
  }

  absl::Status worst;
  const auto report = [&](const Run& run, const RunRecord& record) -> absl::Status {
    reporter.ClearProgress();
    if (!writer.Write(record)) return BadInput("cannot write to standard output");
    if (InterruptFlag())
      return absl::CancelledError(checkpoint ? "interrupted; the same command goes on from " +
                                                   job.checkpoint.string()
                                             : "interrupted");
    if (record.result.status == SearchStatus::kLimit) worst.Update(OverLimit());
    if (record.result.status == SearchStatus::kInvalid) {
      reporter.Note(std::string(At(run.instance.place, run.instance.error).message()));
      worst = BadInput();
    }
    return absl::OkStatus();
  };
  RunList runs(source, job);
  absl::Status status = RunMany(
      runner, ranks, [&] { return runs.Next(); }, report);
  if (checkpoint && status.ok()) status = checkpoint->Save();
  runner.set_checkpoint(nullptr);
  if (status.ok()) status = source.Finish();
  return status.ok() ? worst : status;
}

}  // namespace taquin
