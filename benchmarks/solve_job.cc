#include "benchmarks/solve_job.h"

#include "engine/io/interrupt.h"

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

}  // namespace

absl::Status SolveBoards(BoardSource& source, const SolveJob& job, Runner& runner,
                         ResultWriter& writer, TerminalReporter& reporter) {
  absl::Status worst;
  RunSettings settings = job.settings;
  while (const std::optional<Instance> instance = source.Next()) {
    for (const Algorithm algorithm : AlgorithmsFor(*instance, job)) {
      settings.algorithm = algorithm;
      TAQUIN_ASSIGN_OR_RETURN(const RunRecord record, runner.Run(*instance, settings));
      reporter.ClearProgress();
      if (!writer.Write(record)) return BadInput("cannot write to standard output");
      if (InterruptFlag()) return absl::CancelledError("interrupted");
      if (record.result.status == SearchStatus::kLimit) worst.Update(OverLimit());
      if (record.result.status == SearchStatus::kInvalid) {
        reporter.Note(std::string(At(instance->place, record.instance.error).message()));
        worst = BadInput();
      }
      // These answers are the same for every algorithm.
      if (record.result.status == SearchStatus::kInvalid ||
          record.result.status == SearchStatus::kUnsolvable)
        break;
    }
  }
  TAQUIN_RETURN_IF_ERROR(source.Finish());
  return worst;
}

}  // namespace taquin
