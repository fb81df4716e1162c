#include "solver/runner.h"

#include "engine/puzzle/solvability.h"
#include "solver/search_progress.h"

namespace taquin {

SolveOptions Runner::OptionsFor(const Request& request) const {
  SolveOptions options{
      .algorithm = request.algorithm,
      .kernel = request.kernel,
      .threads = request.threads > 0 ? request.threads : resources_.threads,
      .limits = request.limits,
      .solutions = request.solutions,
      .skip_ancestors = request.ControlsDuplicates() && request.machine() == nullptr,
      .tracer = request.tracer};
  options.limits.memory = std::min(options.limits.memory, resources_.memory);
  options.limits.interrupt = &cancellation_.requested();
  return options;
}

absl::StatusOr<RunRecord> Runner::Run(const Instance& instance, const Request& request) {
  if (!instance.error.ok())
    return RunRecord{.instance = instance,
                     .algorithm = request.algorithm,
                     .result = {.status = SearchStatus::kInvalid}};
  TAQUIN_RETURN_IF_ERROR(CheckPuzzle(instance.puzzle));
  if (!IsSolvable(instance.puzzle)) return RunUnsolvable(instance, request);
  // A checkpoint holds one tree, so its heuristic cannot depend on how fast the search goes.
  const bool climbs =
      request.heuristic.is_auto() && request.algorithm == Algorithm::kIda && checkpoint_ == nullptr;
  return climbs ? RunAuto(instance, request)
                : RunNamed(instance, WithoutAuto(request, instance.puzzle.goal));
}

Request Runner::WithoutAuto(Request request, const Board& goal) const {
  if (!request.heuristic.is_auto()) return request;
  const std::optional<HeuristicChoice> resumed =
      checkpoint_ != nullptr ? checkpoint_->NextHeuristic() : std::nullopt;
  request.heuristic = request.algorithm != Algorithm::kIda ? HeuristicChoice::Named("manhattan")
                      : resumed                            ? *resumed
                                                           : policy_.Strongest(goal);
  return request;
}

absl::StatusOr<Equipment> Runner::Equip(const Board& goal, const Request& request) {
  Equipment equipment{.request = request};
  if (UsesHeuristic(request.algorithm)) {
    TAQUIN_ASSIGN_OR_RETURN(equipment.heuristic, heuristics_.Get(request.heuristic, goal));
  } else {
    equipment.heuristic = std::make_shared<Heuristic>(ZeroHeuristic(goal));
  }
  auto* machine = std::get_if<MachineChoice>(&equipment.request.duplicates);
  if (!request.ControlsDuplicates() || machine == nullptr) return equipment;
  if (*machine == MachineChoice())
    *machine =
        DefaultMachine(goal.size, std::holds_alternative<PatternHeuristic>(*equipment.heuristic));
  const Rule rule = request.solutions == Solutions::kFirst ? Rule::kShortlex : Rule::kKeepShortest;
  TAQUIN_ASSIGN_OR_RETURN(equipment.machine, machines_.Get(*machine, goal.size, rule));
  return equipment;
}

// It waits for no table, but a name or a file that is wrong is still an error.
absl::StatusOr<RunRecord> Runner::RunUnsolvable(const Instance& instance, const Request& request) {
  const Size size = instance.puzzle.goal.size;
  if (UsesHeuristic(request.algorithm) && request.heuristic.uses_tables())
    TAQUIN_RETURN_IF_ERROR(FindPartitions(request.heuristic, size).status());
  if (request.machine() != nullptr && request.machine()->kind == MachineChoice::Kind::kFile)
    TAQUIN_RETURN_IF_ERROR(machines_.Get(*request.machine(), size).status());
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result, Solve(instance.puzzle, OptionsFor(request)));
  return RunRecord{
      .instance = instance, .algorithm = request.algorithm, .result = std::move(result)};
}

absl::StatusOr<RunRecord> Runner::RunNamed(const Instance& instance, const Request& request) {
  TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, Equip(instance.puzzle.goal, request));
  SolveOptions options = OptionsFor(request);
  options.heuristic = equipment.heuristic.get();
  options.machine = equipment.machine;
  if (checkpoint_ != nullptr) {
    if (!request.RunsAsSubtrees() || request.solutions != Solutions::kFirst)
      return BadInput(
          "--checkpoint is for ida and iddfs, without --all, --trace or an ancestor set");
    TAQUIN_ASSIGN_OR_RETURN(options.hooks.state, checkpoint_->Begin(instance.puzzle, equipment));
  }
  SearchProgress progress(instance.id, *resources_.reporter);
  options.hooks.on_subtree = [&](const IdaState& state, const Subtree& done) {
    progress.OnSubtree(state, done);
    if (checkpoint_ != nullptr) checkpoint_->SaveIfDue();
  };
  if (recruiter_ && request.RunsAsSubtrees())
    options.hooks.remote = recruiter_(instance.puzzle, equipment);

  const Cancellation::Listener listener(cancellation_);
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result, Solve(instance.puzzle, options));
  if (checkpoint_ != nullptr) TAQUIN_RETURN_IF_ERROR(checkpoint_->End(result));
  return RunRecord{instance,
                   request.algorithm,
                   equipment.request.HeuristicName(),
                   equipment.request.FsmName(),
                   equipment.machine == nullptr || equipment.machine->info().proven,
                   std::move(result)};
}

absl::StatusOr<RunRecord> Runner::RunAuto(const Instance& instance, const Request& request) {
  const Board& goal = instance.puzzle.goal;
  Request trial = request;
  trial.heuristic = policy_.First(goal);
  // Asking the policy looks at the cache, so a first short trial goes without.
  std::optional<AutoHeuristic::Upgrade> upgrade;
  if (AutoHeuristic::CanClimb(goal, trial.heuristic))
    upgrade = {trial.heuristic, AutoHeuristic::kShortestTrial};
  const Stopwatch clock;
  int proven_bound = 0;
  for (double searched = 0;;) {
    const double seconds_left = request.limits.seconds - (searched > 0 ? clock.seconds() : 0);
    trial.limits.seconds = upgrade ? std::min(upgrade->after_seconds, seconds_left) : seconds_left;
    if (trial.limits.seconds > 0 || !upgrade) {
      // Tables that are ready do not wait for the deeper machine that goes with them.
      const bool shallow = request.duplicates == DuplicateControl() && searched < 1 &&
                           trial.heuristic.uses_tables() &&
                           !machines_.IsCached(DefaultMachine(goal.size, true).depth, goal.size);
      trial.duplicates = shallow ? DefaultMachine(goal.size, false) : request.duplicates;
      TAQUIN_ASSIGN_OR_RETURN(RunRecord record, RunNamed(instance, trial));
      record.result.seconds = searched += record.result.seconds;
      record.result.lower_bound = proven_bound = std::max(proven_bound, record.result.lower_bound);
      if (record.result.limit != Limit::kTime || !upgrade || trial.limits.seconds >= seconds_left)
        return record;
    }
    if (upgrade->heuristic != trial.heuristic) {
      resources_.reporter->Note(absl::StrCat(
          "board ", instance.id, " is not solved after ", FormatDuration(searched), " with ",
          trial.heuristic.name(), "; moving up to ", upgrade->heuristic.name()));
    }
    trial.heuristic = upgrade->heuristic;
    upgrade = policy_.Next(goal, trial.heuristic, seconds_left);
  }
}

}  // namespace taquin
