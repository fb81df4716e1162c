#include "benchmarks/runner.h"

#include "engine/io/interrupt.h"

namespace taquin {

absl::StatusOr<RunRecord> Runner::Run(const Instance& instance, const RunSettings& settings) {
  RunRecord record{.instance = instance, .algorithm = settings.algorithm};
  if (!instance.error.ok()) {
    record.result.status = SearchStatus::kInvalid;
    return record;
  }
  SolveOptions options{.algorithm = settings.algorithm,
                       .kernel = settings.kernel,
                       .threads = settings.threads,
                       .limits = settings.limits};
  options.limits.memory = std::min(options.limits.memory, resources_.memory);
  options.limits.interrupt = &InterruptFlag();
  const Size size = instance.puzzle.start.size;
  if (UsesMachine(settings.algorithm)) {
    record.fsm = settings.fsm.empty() ? absl::StrCat(DefaultMachineDepth(size)) : settings.fsm;
    TAQUIN_ASSIGN_OR_RETURN(options.machine, machines_.Get(record.fsm, size));
    record.proven = options.machine->info().proven;
  }
  if (UsesHeuristic(settings.algorithm)) {
    if (settings.heuristic != "manhattan")
      return BadInput("unknown heuristic ", Quoted(settings.heuristic));
    record.heuristic = settings.heuristic;
  }
  const DeferredInterrupts deferred;
  TAQUIN_ASSIGN_OR_RETURN(record.result, Solve(instance.puzzle, options));
  return record;
}

}  // namespace taquin
