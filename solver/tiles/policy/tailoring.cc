#include "solver/tiles/policy/tailoring.h"

#include "engine/base/units.h"
#include "solver/tiles/policy/auto_heuristic.h"
#include "solver/tiles/policy/default_machine.h"
#include "solver/tiles/policy/direction.h"

namespace taquin {
namespace {

constexpr double kShortestSlice = 0.1;
// Until the search has spent this share of the cost, its upper bound is too loose to go by.
constexpr double kShareBeforeJudging = 0.05;
// Choosing for both ends and racing them again takes a second or two, and seldom changes the
// winner.
constexpr double kWorthARace = 80;

}  // namespace

Step WithTailoring(Step step, const Search& search, const Costs& costs) {
  const bool has_way = step.way == Way::kForward || step.way == Way::kBackward;
  if (!search.AsksBeams() || !has_way || step.seconds != kForEver) return step;
  const std::optional<Outfit> tailored = TailoredAbove(step.outfit, search, costs);
  if (!tailored) return step;
  const double spent = search.outfit == step.outfit ? search.seconds_on_outfit : 0;
  const auto going_on_for = [&](double seconds) {
    step.seconds = std::max(kShortestSlice, seconds);
    return step;
  };
  const bool backward = step.way == Way::kBackward;
  const std::optional<double> left =
      SecondsLeftInProof(backward ? search.ends.backward : search.ends.forward);
  if (spent < kShortestSlice || !left) return going_on_for(spent / 2);

  // It starts afresh, and takes about half the time. A proof only gets shorter, so what does not
  // pay now never will.
  const double worth = std::min(*left - spent, search.SecondsLeft());
  const Cost cost = CostOfRung(*tailored, search, costs);
  if (!cost.PaysWithin(worth)) return step;
  if (const double wait = kShareBeforeJudging * cost.seconds - spent; wait > 0)
    return going_on_for(wait);
  return {*tailored, worth > kWorthARace && MayRace(search.request()) ? Way::kRace : step.way,
          kForEver, search.Patience(),
          absl::StrCat("board ", search.run.instance.id, " is not solved after ",
                       FormatDuration(search.seconds), " with funnel; moving up to tailored")};
}

std::optional<Outfit> TailoredAbove(const Outfit& outfit, const Search& search,
                                    const Costs& costs) {
  if (outfit.heuristic != HeuristicChoice::Named("funnel")) return std::nullopt;
  return Outfit{HeuristicChoice::Named("tailored"), DuplicatesFor(search, true, kForEver, costs)};
}

}  // namespace taquin
