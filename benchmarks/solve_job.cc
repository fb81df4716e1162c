#include "benchmarks/solve_job.h"

#include "engine/io/interrupt.h"

namespace taquin {

absl::Status SolveBoards(BoardSource& source, const RunSettings& settings, Runner& runner,
                         ResultWriter& writer, TerminalReporter& reporter) {
  absl::Status worst;
  while (const std::optional<Instance> instance = source.Next()) {
    TAQUIN_ASSIGN_OR_RETURN(const RunRecord record, runner.Run(*instance, settings));
    reporter.ClearProgress();
    writer.Write(record);
    if (InterruptFlag()) return absl::CancelledError("interrupted");
    if (!instance->error.ok()) {
      reporter.Note(std::string(At(instance->place, instance->error).message()));
      worst = BadInput();
    }
    if (record.result.status == SearchStatus::kLimit) worst.Update(OverLimit());
  }
  TAQUIN_RETURN_IF_ERROR(source.Finish());
  return worst;
}

}  // namespace taquin
