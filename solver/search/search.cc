#include "solver/search/search.h"

#include <cmath>

#include "engine/search/duplicate_probe.h"
#include "solver/domain.h"

namespace taquin {
namespace {

Standing RunRace(Search& search, const ReadyStep& ready, const SolveOptions& options) {
  const std::unique_ptr<Task> forward = search.TaskFrom(Direction::kForward);
  const std::unique_ptr<Task> backward = search.TaskFrom(Direction::kBackward);
  return Race(*forward->MakeTree(ready.forward->On(options)),
              *backward->MakeTree(ready.backward->On(options)),
              {options.kernel, options.threads, options.limits}, search.ends);
}

// Converts a solution between start-to-goal order and the order of `end`, in either direction.
UpperBound SeenFrom(Direction end, const Run& run, UpperBound upper) {
  if (upper.moves && end == Direction::kBackward)
    upper.moves = run.instance.moves().FromItsEnd(*upper.moves);
  return upper;
}

void AddSettings(const LoadedConfiguration& loaded, Direction direction, RunRecord& record) {
  record.heuristic = loaded.request.HeuristicName();
  record.fsm = loaded.request.FsmName();
  record.proven = loaded.machine == nullptr || loaded.machine->info().proven;
  record.direction = direction;
  record.heuristic_is_file = loaded.request.HeuristicIsFile();
  record.fsm_is_file = loaded.request.FsmIsFile();
}

}  // namespace

RunRecord RecordOf(const Run& run, SearchResult result) {
  return {.instance = run.instance,
          .algorithm = run.request.algorithm,
          .result = std::move(result),
          .weight = run.request.weight,
          .width = run.request.BeamWidth()};
}

const Domain& Search::domain() const { return DomainOf(run.instance); }

std::unique_ptr<Task> Search::TaskFrom(Direction end) const {
  return domain().TaskOf(run.instance, end, request().kernel);
}

double Search::SecondsLeft() const {
  const double asked = request().limits.seconds;
  const bool by_default = std::isinf(asked) && request().algorithm == Algorithm::kAnytime;
  return (by_default ? kAnytimeSeconds : asked) - seconds - waited;
}

bool Search::AsksBeams() const {
  return request().heuristic.is_auto() && request().algorithm == Algorithm::kIda &&
         request().weight == 1 && request().solutions == Solutions::kFirst;
}

void Search::Take(const Step& step) {
  if (configuration && *configuration != step.configuration) {
    ends = {};
    seconds_on_tree = 0;
  }
  configuration = step.configuration;
  level = step.level;
  direction = step.way == Way::kForward    ? Direction::kForward
              : step.way == Way::kBackward ? Direction::kBackward
                                           : Direction::kAuto;
}

absl::Status Search::Advance(const ReadyStep& ready, SolveOptions options) {
  assert(configuration == ready.step.configuration);
  const Stopwatch clock;
  const auto count_time = [&] {
    const double spent = clock.seconds();
    seconds += spent;
    seconds_on_tree += spent;
  };
  record.reset();
  options.algorithm = ready.step.configuration.algorithm.value_or(options.algorithm);
  const bool is_last = ready.step.seconds >= SecondsLeft();
  options.limits.seconds = std::min(ready.step.seconds, SecondsLeft());

  Direction from = direction == Direction::kAuto ? Direction::kForward : direction;
  if (ready.step.way == Way::kRace) {
    const Standing standing = RunRace(*this, ready, options);
    if (standing.decided) {
      Decide(standing.leader);
      count_time();
      return absl::OkStatus();
    }
    from = standing.leader;  // Its search hits the same limit, and reports the proved bound.
    options.limits.seconds -= clock.seconds();
  }

  const LoadedConfiguration& loaded = ready.From(from);
  IdaState& state = ends.From(from);
  // Without a state to keep, the reference kernel meets nodes in the textbook's order.
  if (keeps_one_tree || !is_last || upper.moves || state.current.bound >= 0)
    options.hooks.state = &state;
  options.proof = {AsksBeams(), SecondsLeft(), ready.step.share_for_bound};
  if (upper.beam_width > state.upper.beam_width) state.upper = SeenFrom(from, run, upper);
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result, SearchTask(*TaskFrom(from), loaded.On(options)));
  count_time();
  upper = SeenFrom(from, run, state.upper);
  result.lower_bound = lower_bound = std::max(lower_bound, result.lower_bound);
  if (result.limit == Limit::kTime && !is_last) {
    if (ready.step.probes_duplicates) {
      const Stopwatch probing;
      options.limits.seconds = std::max(2 * kFirstTrial, seconds / 8);
      gain_of_a_star = GainOfAStar(*TaskFrom(from), loaded.On(options), result.iterations);
      waited += probing.seconds();
    }
    return absl::OkStatus();
  }
  const bool is_too_deep =
      result.limit == Limit::kDepth && lower_bound <= request().limits.max_depth;
  if (ready.step.has_fallback && (is_too_deep || result.limit == Limit::kMemory)) {
    outgrown = loaded.request.algorithm;
    return absl::OkStatus();
  }
  Conclude(std::move(result), loaded, from);
  return absl::OkStatus();
}

void Search::Conclude(SearchResult result, const LoadedConfiguration& loaded, Direction from) {
  if (result.status == SearchStatus::kSolved) Decide(from);
  if (from == Direction::kBackward) TurnAround(run.instance.moves(), result);
  result.seconds = earlier_seconds + seconds;
  record = RecordOf(run, std::move(result));
  record->algorithm = loaded.request.algorithm;
  if (record->result.status != SearchStatus::kUnsolvable) AddSettings(loaded, from, *record);
}

void Search::Decide(Direction winner) {
  direction = winner;
  ends.From(winner == Direction::kForward ? Direction::kBackward : Direction::kForward) = {};
}

}  // namespace taquin
