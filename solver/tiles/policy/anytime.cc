#include "solver/tiles/policy/anytime.h"

#include "solver/tiles/policy/auto_heuristic.h"
#include "solver/tiles/policy/default_machine.h"
#include "solver/tiles/policy/direction.h"

namespace taquin {

bool ProvesInEarnest(const Request& request) {
  constexpr double kAnytimeInEarnest = 60;
  return request.algorithm == Algorithm::kAnytime && request.heuristic.is_auto() &&
         request.UsesMachine() && request.limits.seconds >= kAnytimeInEarnest &&
         request.limits.seconds != kForEver;
}

Step AnytimeStep(const Search& search, const Costs& costs) {
  const Request& request = search.request();
  if (ProvesInEarnest(request)) {
    return {.configuration = search.configuration
                                 ? *search.configuration
                                 : BestWithin(search.SecondsLeft() / 8, search, costs),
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
      !has_time_for(request.heuristic.name(), costs.CostOf(request.heuristic, GoalsOf(search))))
    step.configuration.heuristic = BestInMemory(search, costs);

  const bool keeps_its_own =
      !request.UsesMachine() ||
      (!request.LeavesMachineOpen() &&
       has_time_for(
           "machine " + request.FsmName(),
           costs.CostOf(*request.machine(), PuzzleOf(search).goal.size, request.MachineRule())));
  if (keeps_its_own) return step;
  constexpr double kWorthAMachine = 0.2;
  step.configuration.duplicates =
      DefaultMachine(search, false, search.SecondsLeft() < kWorthAMachine ? 0 : seconds, costs);
  return step;
}

}  // namespace taquin
