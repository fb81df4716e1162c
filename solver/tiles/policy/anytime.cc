#include "solver/tiles/policy/anytime.h"

#include "engine/base/units.h"
#include "solver/tiles/policy/tailoring.h"

namespace taquin {
namespace {

// The highest level that can be had in that time.
Configuration BestWithin(double seconds, const TileMenu& menu) {
  std::vector<Level> levels = menu.Levels();
  if (const auto tailored =
          levels.empty() ? std::nullopt : TailoredAbove(levels.back().heuristic, menu))
    levels.push_back(*tailored);
  const auto best = std::find_if(levels.rbegin(), levels.rend(), [&](const Level& level) {
    return CostOfLevel(level, menu).PaysWithin(2 * seconds);
  });
  return ConfigurationOf(best != levels.rend() ? *best : Level{menu.WithoutDatabases()}, menu,
                         seconds);
}

}  // namespace

bool ProvesInEarnest(const Request& request) {
  constexpr double kAnytimeInEarnest = 60;
  return request.algorithm == Algorithm::kAnytime && request.heuristic.is_auto() &&
         request.UsesMachine() && request.limits.seconds >= kAnytimeInEarnest &&
         request.limits.seconds != kForEver;
}

Step AnytimeStep(const TileMenu& menu) {
  const Search& search = menu.search;
  const Costs& costs = menu.costs;
  const Request& request = search.request();
  if (ProvesInEarnest(request)) {
    return {.configuration = search.configuration ? *search.configuration
                                                  : BestWithin(search.SecondsLeft() / 8, menu),
            .patience = search.configuration ? kForEver : search.Patience(),
            .share_for_bound = 0.25};
  }
  if (search.configuration) return {*search.configuration};
  Step step = {{request.heuristic, request.duplicates}, Way::kForward, kForEver, search.Patience()};
  double seconds = std::max(0.0, search.SecondsLeft());
  // What is named and too large is kept, so that fetching it gives the error.
  const auto has_time_for = [&](const std::string& name, const Cost& cost) {
    if (2 * cost.seconds <= seconds) {
      seconds -= 2 * cost.seconds;
      return true;
    }
    absl::StrAppend(&step.note, step.note.empty() ? "going without " : ", and without ", name,
                    ", which would take about ", FormatDuration(cost.seconds));
    return false;
  };

  if (request.heuristic.is_auto() ||
      !has_time_for(request.heuristic.name(), costs.CostOf(request.heuristic, menu.ends)))
    step.configuration.heuristic = menu.BestInMemory();

  const bool keeps_its_own =
      !request.UsesMachine() ||
      (!request.LeavesMachineOpen() &&
       has_time_for("machine " + request.FsmName(), costs.CostOf(*request.machine())));
  if (keeps_its_own) return step;
  constexpr double kWorthAMachine = 0.2;
  if (search.SecondsLeft() < kWorthAMachine) seconds = 0;
  step.configuration.duplicates = BestMachineWithin(seconds, false, menu);
  return step;
}

}  // namespace taquin
