#include "benchmarks/runner.h"

#include "engine/io/interrupt.h"
#include "engine/puzzle/solvability.h"

namespace taquin {

absl::StatusOr<std::string> MachineForControl(const std::string& control) {
  if (control == "none" || control == kAncestors) return control;
  if (control == "parent") return "2";  // That machine forbids just the move back.
  if (control == "machine") return "";
  return BadInput("unknown duplicate control ", Quoted(control),
                  "; choose from none, parent, ancestors, machine");
}

absl::StatusOr<RunRecord> Runner::Run(const Instance& instance, const RunSettings& settings) {
  if (!instance.error.ok()) {
    return RunRecord{.instance = instance,
                     .algorithm = settings.algorithm,
                     .result = {.status = SearchStatus::kInvalid}};
  }
  const bool choose = UsesHeuristic(settings.algorithm) && settings.heuristic == "auto";
  if (choose && settings.algorithm == Algorithm::kAStar) {
    RunSettings textbook = settings;
    textbook.heuristic = "manhattan";
    return RunNamed(instance, textbook);
  }
  return choose ? RunAuto(instance, settings) : RunNamed(instance, settings);
}

absl::StatusOr<RunRecord> Runner::RunNamed(const Instance& instance, const RunSettings& settings) {
  RunRecord record{.instance = instance, .algorithm = settings.algorithm};
  SolveOptions options{.algorithm = settings.algorithm,
                       .kernel = settings.kernel,
                       .threads = settings.threads,
                       .limits = settings.limits,
                       .solutions = settings.solutions,
                       .tracer = settings.tracer};
  options.limits.memory = std::min(options.limits.memory, resources_.memory);
  options.limits.interrupt = &InterruptFlag();
  const Board& goal = instance.puzzle.goal;
  const bool searches = IsSolvable(instance.puzzle);  // An unsolvable board waits for no table.

  std::shared_ptr<const Heuristic> heuristic;
  if (UsesHeuristic(settings.algorithm)) {
    record.heuristic = settings.heuristic;
    if (searches) {
      TAQUIN_ASSIGN_OR_RETURN(heuristic, heuristics_.Get(settings.heuristic, goal));
    } else if (UsesTables(settings.heuristic)) {
      TAQUIN_RETURN_IF_ERROR(FindPartitions(settings.heuristic, goal.size).status());
    }
    options.heuristic = heuristic.get();
  }
  if (settings.ControlsDuplicates() && settings.fsm == kAncestors) {
    record.fsm = kAncestors;
    options.skip_ancestors = true;
  } else if (settings.ControlsDuplicates()) {
    const bool with_tables = !record.heuristic.empty() && UsesTables(record.heuristic);
    record.fsm = settings.fsm.empty() ? absl::StrCat(DefaultMachineDepth(goal.size, with_tables))
                                      : settings.fsm;
    if (searches || !IsDepth(record.fsm)) {
      const Rule rule =
          settings.solutions == Solutions::kFirst ? Rule::kShortlex : Rule::kKeepShortest;
      TAQUIN_ASSIGN_OR_RETURN(options.machine, machines_.Get(record.fsm, goal.size, rule));
      record.proven = options.machine->info().proven;
    }
  }
  const DeferredInterrupts deferred;
  TAQUIN_ASSIGN_OR_RETURN(record.result, Solve(instance.puzzle, options));
  return record;
}

absl::StatusOr<RunRecord> Runner::RunAuto(const Instance& instance, const RunSettings& settings) {
  const Board& goal = instance.puzzle.goal;
  RunSettings trial = settings;
  trial.heuristic = policy_.First(goal);
  // Asking the policy looks at the cache, so a first short trial goes without.
  std::optional<AutoHeuristic::Upgrade> upgrade;
  if (AutoHeuristic::CanClimb(goal, trial.heuristic))
    upgrade = {trial.heuristic, AutoHeuristic::kShortestTrial};
  const Stopwatch clock;
  for (double searched = 0;;) {
    const double seconds_left = settings.limits.seconds - (searched > 0 ? clock.seconds() : 0);
    trial.limits.seconds = upgrade ? std::min(upgrade->after_seconds, seconds_left) : seconds_left;
    if (trial.limits.seconds > 0 || !upgrade) {
      TAQUIN_ASSIGN_OR_RETURN(RunRecord record, RunNamed(instance, trial));
      record.result.seconds = searched += record.result.seconds;
      if (record.result.limit != Limit::kTime || !upgrade || trial.limits.seconds >= seconds_left)
        return record;
    }
    if (upgrade->name != trial.heuristic) {
      resources_.reporter->Note(absl::StrCat("board ", instance.id, " is not solved after ",
                                             FormatDuration(searched), " with ", trial.heuristic,
                                             "; moving up to ", upgrade->name));
    }
    trial.heuristic = upgrade->name;
    upgrade = policy_.Next(goal, trial.heuristic, seconds_left);
  }
}

}  // namespace taquin
