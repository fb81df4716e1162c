#include "benchmarks/run/runner.h"

#include "benchmarks/run/search_progress.h"
#include "engine/io/interrupt.h"
#include "engine/puzzle/solvability.h"

namespace taquin {
namespace {

SolveOptions OptionsFor(const RunSettings& settings, const BuildResources& resources) {
  SolveOptions options{
      .algorithm = settings.algorithm,
      .kernel = settings.kernel,
      .threads = settings.threads > 0 ? settings.threads : AvailableThreads(),
      .limits = settings.limits,
      .solutions = settings.solutions,
      .skip_ancestors = settings.ControlsDuplicates() && settings.fsm == kAncestors,
      .tracer = settings.tracer};
  options.limits.memory = std::min(options.limits.memory, resources.memory);
  options.limits.interrupt = &InterruptFlag();
  return options;
}

}  // namespace

absl::StatusOr<std::string> MachineForControl(const std::string& control) {
  if (control == "none" || control == kAncestors) return control;
  if (control == "parent") return "2";  // That machine forbids just the move back.
  if (control == "machine") return "";
  return BadInput("unknown duplicate control ", Quoted(control),
                  "; choose from none, parent, ancestors, machine");
}

absl::StatusOr<RunRecord> Runner::Run(const Instance& instance, const RunSettings& settings) {
  if (!instance.error.ok())
    return RunRecord{.instance = instance,
                     .algorithm = settings.algorithm,
                     .result = {.status = SearchStatus::kInvalid}};
  if (!IsSolvable(instance.puzzle)) return RunUnsolvable(instance, settings);
  // A checkpoint holds one tree, so its heuristic cannot depend on how fast the search goes.
  const bool climbs = settings.heuristic == "auto" && settings.algorithm == Algorithm::kIda &&
                      checkpoint_ == nullptr;
  return climbs ? RunAuto(instance, settings)
                : RunNamed(instance, WithoutAuto(settings, instance.puzzle.goal));
}

RunSettings Runner::WithoutAuto(RunSettings settings, const Board& goal) const {
  if (settings.heuristic != "auto") return settings;
  const std::optional<std::string> resumed =
      checkpoint_ != nullptr ? checkpoint_->NextHeuristic() : std::nullopt;
  settings.heuristic = settings.algorithm != Algorithm::kIda ? "manhattan"
                       : resumed                             ? *resumed
                                                             : policy_.Strongest(goal);
  return settings;
}

absl::StatusOr<Equipment> Runner::Equip(const Board& goal, const RunSettings& settings) {
  Equipment equipment;
  if (UsesHeuristic(settings.algorithm)) {
    equipment.heuristic_name = settings.heuristic;
    TAQUIN_ASSIGN_OR_RETURN(equipment.heuristic, heuristics_.Get(settings.heuristic, goal));
  } else {
    equipment.heuristic = std::make_shared<Heuristic>(ZeroHeuristic(goal));
  }
  if (!settings.ControlsDuplicates()) return equipment;
  const bool with_tables = std::holds_alternative<PatternHeuristic>(*equipment.heuristic);
  equipment.fsm = settings.fsm.empty() ? absl::StrCat(DefaultMachineDepth(goal.size, with_tables))
                                       : settings.fsm;
  if (equipment.fsm == kAncestors) return equipment;
  const Rule rule = settings.solutions == Solutions::kFirst ? Rule::kShortlex : Rule::kKeepShortest;
  TAQUIN_ASSIGN_OR_RETURN(equipment.machine, machines_.Get(equipment.fsm, goal.size, rule));
  return equipment;
}

// It waits for no table, but a name or a file that is wrong is still an error.
absl::StatusOr<RunRecord> Runner::RunUnsolvable(const Instance& instance,
                                                const RunSettings& settings) {
  const Size size = instance.puzzle.goal.size;
  if (UsesHeuristic(settings.algorithm) && settings.heuristic != "auto" &&
      UsesTables(settings.heuristic))
    TAQUIN_RETURN_IF_ERROR(FindPartitions(settings.heuristic, size).status());
  if (!settings.fsm.empty() && settings.fsm != kAncestors && !IsDepth(settings.fsm))
    TAQUIN_RETURN_IF_ERROR(machines_.Get(settings.fsm, size).status());
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result,
                          Solve(instance.puzzle, OptionsFor(settings, resources_)));
  return RunRecord{
      .instance = instance, .algorithm = settings.algorithm, .result = std::move(result)};
}

absl::StatusOr<RunRecord> Runner::RunNamed(const Instance& instance, const RunSettings& settings) {
  TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, Equip(instance.puzzle.goal, settings));
  SolveOptions options = OptionsFor(settings, resources_);
  options.heuristic = equipment.heuristic.get();
  options.machine = equipment.machine;
  if (checkpoint_ != nullptr) {
    if (!settings.RunsAsSubtrees() || settings.solutions != Solutions::kFirst)
      return BadInput(
          "--checkpoint is for ida and iddfs, without --all, --trace or an ancestor set");
    TAQUIN_ASSIGN_OR_RETURN(options.hooks.state,
                            checkpoint_->Begin(instance.puzzle, settings.algorithm, equipment));
  }
  SearchProgress progress(instance.id, *resources_.reporter);
  options.hooks.on_subtree = [&](const IdaState& state, const Subtree& done) {
    progress.OnSubtree(state, done);
    if (checkpoint_ != nullptr) checkpoint_->SaveIfDue();
  };
  if (recruiter_ && settings.RunsAsSubtrees())
    options.hooks.remote = recruiter_(instance.puzzle, settings, equipment);

  const DeferredInterrupts deferred;
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result, Solve(instance.puzzle, options));
  if (checkpoint_ != nullptr) TAQUIN_RETURN_IF_ERROR(checkpoint_->End(result));
  return RunRecord{instance,
                   settings.algorithm,
                   equipment.heuristic_name,
                   equipment.fsm,
                   equipment.machine == nullptr || equipment.machine->info().proven,
                   std::move(result)};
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
  int proven_bound = 0;
  for (double searched = 0;;) {
    const double seconds_left = settings.limits.seconds - (searched > 0 ? clock.seconds() : 0);
    trial.limits.seconds = upgrade ? std::min(upgrade->after_seconds, seconds_left) : seconds_left;
    if (trial.limits.seconds > 0 || !upgrade) {
      // Tables that are ready do not wait for the deeper machine that goes with them.
      const bool shallow = settings.fsm.empty() && searched < 1 && UsesTables(trial.heuristic) &&
                           !machines_.IsCached(DefaultMachineDepth(goal.size, true), goal.size);
      trial.fsm = shallow ? absl::StrCat(DefaultMachineDepth(goal.size, false)) : settings.fsm;
      TAQUIN_ASSIGN_OR_RETURN(RunRecord record, RunNamed(instance, trial));
      record.result.seconds = searched += record.result.seconds;
      record.result.lower_bound = proven_bound = std::max(proven_bound, record.result.lower_bound);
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
