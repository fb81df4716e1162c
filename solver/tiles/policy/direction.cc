#include "solver/tiles/policy/direction.h"

#include "solver/tiles/policy/anytime.h"

namespace taquin {
namespace {

// A race would only slow a search this quick, and pricing pattern databases looks at the cache.
constexpr double kQuickSearch = 0.02;

// kAuto if the two ends are to race, at once or later.
Direction DirectionWanted(const Request& request) {
  const bool is_auto = (request.heuristic.is_auto() && request.algorithm == Algorithm::kIda) ||
                       ProvesInEarnest(request);
  const Direction asked =
      request.direction.value_or(is_auto ? Direction::kAuto : Direction::kForward);
  const bool can_race = (request.RunsAsSubtrees() || ProvesInEarnest(request)) &&
                        request.weight == 1 && CpuRuns(request.kernel);
  return asked == Direction::kAuto && !can_race ? Direction::kForward : asked;
}

// Requires a request whose ends are to race.
bool RacesAtOnce(const Request& request) { return request.direction || ProvesInEarnest(request); }

Step Going(Step step, Way way) {
  step.way = way;
  return step;
}

Step Going(Step step, Direction direction) {
  return Going(std::move(step), direction == Direction::kBackward ? Way::kBackward : Way::kForward);
}

// `bespoke` builds pattern databases for one end, which takes minutes and gigabytes. So the ends
// race under `tailored`, and only the winner gets those databases. A checkpoint goes on with the
// heuristic that it has.
std::optional<Step> EndBeforeDesigns(const Step& step, const Search& search) {
  const HeuristicChoice& asked = search.request().heuristic;
  if (asked.designs() == 0 || (search.recalled && search.recalled->heuristic.designs() > 0))
    return std::nullopt;
  const Configuration tailored = {HeuristicChoice::Named("tailored").Among(asked.candidates()),
                                  step.configuration.duplicates};
  if (search.direction == Direction::kAuto) return Step{tailored, Way::kRace};
  if (!search.configuration)
    return Going({.configuration = tailored, .seconds = kQuickSearch}, search.direction);
  return Going({{asked, step.configuration.duplicates}}, search.direction);
}

}  // namespace

bool MayRace(const Request& request) { return DirectionWanted(request) == Direction::kAuto; }

Direction EndsOf(const Request& request) {
  const Direction wanted = DirectionWanted(request);
  return wanted == Direction::kAuto && !RacesAtOnce(request) ? Direction::kForward : wanted;
}

Step WithWay(Step step, const Search& search, const Costs& costs) {
  const Direction wanted = DirectionWanted(search.request());
  if (wanted != Direction::kAuto) return Going(step, wanted);
  if (const std::optional<Step> first = EndBeforeDesigns(step, search)) return *first;
  const bool same_tree = !search.configuration || *search.configuration == step.configuration;
  if (same_tree && search.direction != Direction::kAuto) return Going(step, search.direction);
  if (RacesAtOnce(search.request()) || (same_tree && search.Races()))
    return Going(step, Way::kRace);

  step.way = Way::kForwardForNow;
  if (step.seconds != kForEver) return step;  // A stronger configuration may follow.
  const double searched = same_tree ? search.seconds_on_tree : 0;
  step.seconds = kQuickSearch - searched;
  if (step.seconds > 0) return step;
  const Cost cost = costs.CostOf(step.configuration.heuristic, Direction::kAuto);
  step.seconds = cost.PaysWithin(search.SecondsLeft()) ? cost.seconds / 2 - searched : kForEver;
  if (step.seconds > 0) return step;
  step.way = Way::kRace;
  step.seconds = kForEver;
  step.patience = search.configuration ? search.Patience() : kForEver;
  return step;
}

}  // namespace taquin
