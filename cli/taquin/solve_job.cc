#include "cli/taquin/solve_job.h"

#include <absl/container/inlined_vector.h>

#include "solver/search/outlook.h"

namespace taquin {
namespace {

using Algorithms = absl::InlinedVector<Algorithm, 4>;

Algorithms AlgorithmsFor(const Instance& instance, const SolveJob& job) {
  if (!job.algorithms.empty()) return {job.algorithms.begin(), job.algorithms.end()};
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
      return {job.request.algorithm};
  }
}

absl::Status CannotWrite() { return BadInput("cannot write to standard output"); }

// A run for each board and algorithm.
class RunList {
 public:
  RunList(BoardSource& source, const SolveJob& job) : source_(source), job_(job) {}

  bool HasNextNow() { return !algorithms_.empty() || source_.HasMoreNow(); }

  std::optional<Run> Next() {
    if (algorithms_.empty()) {
      instance_ = source_.Next();
      if (!instance_) return std::nullopt;
      if (job_.traced_moves != nullptr && instance_->error.ok() &&
          instance_->moves().names() != job_.traced_moves->names())
        instance_->error = BadInput("a trace cannot follow the file's QTM; give --quarter-turns");
      algorithms_ = AlgorithmsFor(*instance_, job_);
      // An invalid or unsolvable board has the same answer under every algorithm.
      if (algorithms_.size() > 1 && (!instance_->error.ok() || !instance_->CanBeSolved()))
        algorithms_.resize(1);
    }
    Run run = {algorithms_.size() > 1 ? Instance(*instance_) : *std::move(instance_), job_.request};
    run.request.algorithm = algorithms_.front();
    // In a list of algorithms, the weight applies only to the algorithms that take a weight.
    if (!TakesWeight(run.request.algorithm) && std::ranges::any_of(job_.algorithms, TakesWeight))
      run.request.weight = 1;
    algorithms_.erase(algorithms_.begin());
    return run;
  }

 private:
  BoardSource& source_;
  const SolveJob& job_;
  std::optional<Instance> instance_;
  Algorithms algorithms_;
};

}  // namespace

absl::Status SolveBoards(BoardSource& source, const SolveJob& job, Solver& solver,
                         ResultWriter& writer, TerminalReporter& reporter) {
  JobOptions options = job.options;
  if (job.request.tracer != nullptr) {
    if (options.share == Share::kBoards)
      return BadInput("--share boards does not go with --trace or --full-trace");
    options.share = Share::kSubtrees;
  }
  absl::Status worst;
  const auto report = [&](const Run& run, const RunRecord& record) -> absl::Status {
    reporter.ClearProgress();
    // A note must come after its result.
    const bool plain = record.result.status == SearchStatus::kSolved;
    if (!(plain ? writer.Buffer(record) : writer.Write(record))) return CannotWrite();

    if (record.result.limit == Limit::kTime && record.SeeksOptimum())
      reporter.Note(AdviceAfterLimit(record));
    if (record.result.status == SearchStatus::kLimit) worst.Update(OverLimit());
    if (record.result.status == SearchStatus::kInvalid) {
      reporter.Note(std::string(At(run.instance.place, run.instance.error).message()));
      worst = BadInput();
    }
    return absl::OkStatus();
  };
  RunList runs(source, job);
  options.has_next_now = [&] { return runs.HasNextNow(); };
  options.on_pause = [&] { return writer.Flush() ? absl::OkStatus() : CannotWrite(); };
  TAQUIN_RETURN_IF_ERROR(solver.SolveEach([&] { return runs.Next(); }, report, options));
  TAQUIN_RETURN_IF_ERROR(source.Finish());
  return worst;
}

}  // namespace taquin
