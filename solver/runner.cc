#include "solver/runner.h"

#include <cmath>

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
      .tracer = request.tracer,
      .weight = request.weight,
      .width = request.width};
  options.limits.memory =
      std::min(options.limits.memory, Remaining(heuristics_.budget(), heuristics_.bytes()));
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
  if (climbs) return RunAuto(instance, request);
  if (request.algorithm == Algorithm::kAnytime) return RunAnytime(instance, request);
  return RunNamed(instance, WithoutAuto(request, instance.puzzle.goal),
                  request.heuristic.is_auto() && request.algorithm == Algorithm::kIda
                      ? Stage::kLastRung
                      : Stage::kNamed);
}

Request Runner::WithoutAuto(Request request, const Board& goal) {
  if (!request.heuristic.is_auto()) return request;
  if (request.algorithm != Algorithm::kIda) {
    request.heuristic =
        UsesBeams(request.algorithm) ? policy_.First(goal) : HeuristicChoice::Named("manhattan");
    return request;
  }
  const std::optional<HeuristicChoice> resumed =
      checkpoint_ != nullptr ? checkpoint_->NextHeuristic() : std::nullopt;
  // It may have been begun with the machine that named heuristics get.
  if (!resumed || checkpoint_->NextMachine() != DefaultMachine(goal.size, true))
    return OnRung(request, resumed ? *resumed : policy_.Strongest(goal), goal.size);
  request.heuristic = *resumed;
  return request;
}

Request Runner::OnRung(Request request, const HeuristicChoice& rung, Size size) {
  request.heuristic = rung;
  if (rung.uses_tables() && request.duplicates == DuplicateControl())
    request.duplicates = machines_.ForAuto(size, request.MachineRule());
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
  const bool by_default = *machine == MachineChoice();
  if (by_default)
    *machine = UsesBeams(request.algorithm)
                   ? kBeamMachine
                   : DefaultMachine(goal.size,
                                    std::holds_alternative<PatternHeuristic>(*equipment.heuristic));
  machines_.set_budget(Remaining(resources_.memory, heuristics_.bytes()));
  const Rule rule = request.MachineRule();
  TAQUIN_ASSIGN_OR_RETURN(equipment.machine, by_default
                                                 ? machines_.GetOrSmaller(*machine, goal.size, rule)
                                                 : machines_.Get(*machine, goal.size, rule));
  heuristics_.set_budget(Remaining(resources_.memory, machines_.bytes()));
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

// What the start's tables take to get, or nothing if they cannot be had.
std::optional<double> Runner::SecondsToTurn(const Puzzle& puzzle, const Request& request) const {
  if (!request.heuristic.uses_tables()) return 0;
  const absl::StatusOr<TableCost> cost =
      heuristics_.CostOf(request.heuristic, std::array{puzzle.start, puzzle.goal});
  if (!cost.ok() || cost->memory > heuristics_.budget() ||
      2 * cost->seconds > request.limits.seconds)
    return std::nullopt;
  return cost->seconds;
}

absl::StatusOr<Runner::Opening> Runner::Open(const Puzzle& puzzle, const Request& request,
                                             bool may_turn) {
  const Direction asked =
      request.direction.value_or(may_turn ? Direction::kAuto : Direction::kForward);
  Opening opening = {
      {asked != Direction::kAuto ? asked : Direction::kForward, TakeAttempt(puzzle.goal, request)}};
  if (asked != Direction::kAuto) return opening;
  if (!request.RunsAsSubtrees() || request.weight != 1 || !CpuRuns(request.kernel)) return opening;
  if (const auto resumed = checkpoint_ != nullptr ? checkpoint_->NextDirection() : std::nullopt)
    return Opening{{*resumed}};

  TAQUIN_ASSIGN_OR_RETURN(const Equipment forward, Equip(puzzle.goal, request));
  const SearchTree tree = {puzzle, *forward.heuristic, *forward.machine};
  const SolveOptions given = OptionsFor(request);
  const auto timed = [&](double until, const auto& search) {
    const Cancellation::Listener listener(cancellation_);
    IdaOptions options = {given.kernel, given.threads, given.limits, {&opening.search.state}};
    options.limits.seconds = std::min(until, given.limits.seconds) - opening.seconds;
    const Stopwatch clock;
    auto outcome = search(options);
    opening.seconds += clock.seconds();
    return outcome;
  };
  const auto ends_within = [&](double seconds) {
    const auto alone = [&](const IdaOptions& options) { return IdaStar(tree, options).limit; };
    return timed(seconds, alone) != Limit::kTime || opening.seconds >= given.limits.seconds;
  };
  if (!request.direction) {
    // A race would only slow a quick search, and asking about tables looks at the cache.
    constexpr double kQuick = 0.02;
    if (ends_within(kQuick)) return opening;
    const std::optional<double> cost = SecondsToTurn(puzzle, request);
    if (!cost || ends_within(*cost / 2)) return opening;
  }
  const Puzzle turned = Facing(puzzle, Direction::kBackward);
  TAQUIN_ASSIGN_OR_RETURN(const Equipment backward, Equip(turned.goal, request));
  opening.search = timed(given.limits.seconds, [&](const IdaOptions& options) {
    return Race(tree, {turned, *backward.heuristic, *backward.machine}, options,
                std::move(opening.search.state));
  });
  return opening;
}

absl::StatusOr<RunRecord> Runner::RunNamed(const Instance& instance, const Request& request,
                                           Stage stage) {
  TAQUIN_ASSIGN_OR_RETURN(Opening opening,
                          Open(instance.puzzle, request, stage == Stage::kLastRung));
  const Direction direction = opening.search.direction;
  const Puzzle puzzle = Facing(instance.puzzle, direction);
  TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, Equip(puzzle.goal, request));
  SolveOptions options = OptionsFor(request);
  options.heuristic = equipment.heuristic.get();
  options.machine = equipment.machine;
  options.limits.seconds -= opening.seconds;
  const bool begun = opening.search.state.current.bound >= 0;
  if (begun) options.hooks.state = &opening.search.state;
  const std::lock_guard lock(checkpoint_mutex_);
  if (checkpoint_ != nullptr) {
    if (!request.RunsAsSubtrees() || request.solutions != Solutions::kFirst)
      return BadInput(
          "--checkpoint is for ida and iddfs, without --all, --trace or an ancestor set");
    TAQUIN_ASSIGN_OR_RETURN(options.hooks.state,
                            checkpoint_->Begin(instance.puzzle, equipment, direction));
    if (begun) *options.hooks.state = std::move(opening.search.state);
  }
  SearchProgress progress(instance.id, *resources_.reporter);

  options.on_improvement = [&](int length, int bound) { progress.OnImprovement(length, bound); };
  options.hooks.on_subtree = [&](const IdaState& state, const Subtree& done) {
    progress.OnSubtree(state, done);
    if (stage != Stage::kTrial && request.algorithm == Algorithm::kIda && request.weight == 1)
      progress.WarnIfHopeless(puzzle, state);
    if (checkpoint_ != nullptr) checkpoint_->SaveIfDue();
  };
  if (recruiter_ && request.RunsAsSubtrees()) options.hooks.remote = recruiter_(puzzle, equipment);

  const Cancellation::Listener listener(cancellation_);
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result, Solve(puzzle, options));
  result.seconds += opening.seconds;
  if (begun && stage == Stage::kTrial && !request.direction && result.limit == Limit::kTime)
    attempt_ = {request.heuristic, equipment.machine, std::move(opening.search.state)};
  if (direction == Direction::kBackward) TurnAround(result);
  if (checkpoint_ != nullptr) TAQUIN_RETURN_IF_ERROR(checkpoint_->End(result));
  return RunRecord{instance,
                   request.algorithm,
                   equipment.request.HeuristicName(),
                   equipment.request.FsmName(),
                   equipment.machine == nullptr || equipment.machine->info().proven,
                   std::move(result),
                   direction,
                   request.weight,
                   request.BeamWidth()};
}

// Its time limit is a promise, so getting tables counts, and those that would take long are left.
absl::StatusOr<RunRecord> Runner::RunAnytime(const Instance& instance, Request request) {
  const Stopwatch clock;
  const Board& goal = instance.puzzle.goal;
  if (std::isinf(request.limits.seconds)) request.limits.seconds = kAnytimeSeconds;
  if (request.heuristic.uses_tables() && !heuristics_.Has(request.heuristic, goal)) {
    TAQUIN_ASSIGN_OR_RETURN(
        const TableCost cost,
        heuristics_.CostOf(
            request.heuristic,
            std::array{goal,
                       request.direction == Direction::kBackward ? instance.puzzle.start : goal}));
    if (2 * cost.seconds > request.limits.seconds) {
      resources_.reporter->Note(absl::StrCat("going without ", request.heuristic.name(),
                                             ", whose tables would take about ",
                                             FormatDuration(cost.seconds)));
      request.heuristic = {};
    }
  }
  const Board target =
      Facing(instance.puzzle, request.direction.value_or(Direction::kForward)).goal;
  request = WithoutAuto(request, target);
  constexpr double kWorthAMachine = 0.2;
  if (request.duplicates == DuplicateControl() && request.limits.seconds < kWorthAMachine)
    request.duplicates = MachineChoice::OfDepth(2);
  TAQUIN_RETURN_IF_ERROR(Equip(target, request).status());
  request.limits.seconds -= clock.seconds();
  return RunNamed(instance, request);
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
      trial.duplicates = OnRung(request, trial.heuristic, goal.size).duplicates;
      TAQUIN_ASSIGN_OR_RETURN(
          RunRecord record, RunNamed(instance, trial, upgrade ? Stage::kTrial : Stage::kLastRung));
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
