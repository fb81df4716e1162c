#include "solver/tiles/policy/policy.h"

#include "solver/tiles/policy/anytime.h"
#include "solver/tiles/policy/auto_heuristic.h"
#include "solver/tiles/policy/default_machine.h"
#include "solver/tiles/policy/direction.h"
#include "solver/tiles/policy/tailoring.h"

namespace taquin {
namespace {

// Counts must not depend on the clock, so this waits for all that it chooses.
Step FixedStep(const Search& search, const Costs& costs) {
  if (search.configuration) return {*search.configuration};
  const Request& request = search.request();
  HeuristicChoice heuristic = request.heuristic;
  if (heuristic.is_auto()) {
    if (request.algorithm == Algorithm::kIda) return {LastingOutfit(search, costs)};
    heuristic = UsesBeams(request.algorithm) ? BestInMemory(search, costs)
                                             : HeuristicChoice::Named("manhattan");
  }
  const bool with_tables = UsesHeuristic(request.algorithm) && heuristic.uses_tables();
  return {{heuristic, DuplicatesFor(search, with_tables, kForEver, costs)}};
}

Step OutfitStep(const Search& search, const Costs& costs) {
  const Request& request = search.request();
  if (search.keeps_one_tree) return FixedStep(search, costs);
  if (request.algorithm == Algorithm::kAnytime) return AnytimeStep(search, costs);
  if (request.algorithm == Algorithm::kIda && request.heuristic.is_auto())
    return AutoStep(search, costs);
  return FixedStep(search, costs);
}

}  // namespace

Step NextStep(const Search& search, const Costs& costs) {
  return WithTailoring(WithWay(OutfitStep(search, costs), search, costs), search, costs);
}

}  // namespace taquin
