#include "solver/tiles/policy/tailoring.h"

#include <array>

#include "solver/tiles/policy/direction.h"

namespace taquin {
namespace {

constexpr double kShortestSlice = 0.1;
// Until the search has spent this share of the cost, its upper bound is too loose to go by.
constexpr double kShareBeforeJudging = 0.05;
// Pattern databases for one board are wasted if they do not pay on that board, and the time left is
// often overrated severalfold. So their price counts double, and they wait until more of the proof
// has been seen.
constexpr double kCautionWithDesigns = 2;
constexpr double kShareBeforeDesigning = 0.2;
// Choosing for both ends and racing them again takes a second or two, and seldom changes the
// winner.
constexpr double kWorthARace = 80;

// Roughly the time that a proof takes with so many designs, as a share of the time with `tailored`.
// This exceeds the share of the nodes, since larger pattern databases are slower to read.
constexpr std::array<std::pair<int, double>, 6> kSharesByDesigns = {
    {{1, 0.8}, {2, 0.7}, {3, 0.64}, {4, 0.6}, {6, 0.56}, {8, 0.54}}};

// A search on its way, for which a better configuration is weighed against the rest of its proof.
struct Proving {
  Proving(const Step& on, const Search& search)
      : step(on),
        spent(search.configuration == on.configuration ? search.seconds_on_tree : 0),
        left(SecondsLeftInProof(on.way == Way::kBackward ? search.ends.backward
                                                         : search.ends.forward)) {}

  Step GoingOnFor(double seconds) const {
    Step going = step;
    going.seconds = std::max(kShortestSlice, seconds);
    return going;
  }

  const Step& step;
  double spent;
  std::optional<double> left;
};

// A search with `tailored` starts afresh, and takes about half the time. The rest of a proof only
// gets shorter, so a change that does not pay now never will.
Step TowardTailored(const Proving& now, double left, const Level& tailored, const Menu& menu) {
  const Search& search = menu.search;
  const double worth = std::min(left - now.spent, search.SecondsLeft());
  const Cost cost = CostOfLevel(tailored, menu);
  if (!cost.PaysWithin(worth)) return now.step;
  if (const double wait = kShareBeforeJudging * cost.seconds - now.spent; wait > 0)
    return now.GoingOnFor(wait);
  return {ConfigurationOf(tailored, menu),
          worth > kWorthARace && MayRace(search.request()) ? Way::kRace : now.step.way, kForEver,
          search.Patience(), NoteOfMovingUp(search, tailored.heuristic)};
}

Step TowardBespoke(const Proving& now, double left, const Menu& menu) {
  constexpr double kLongerThanAnyDesign = 20;  // so that short proofs need not look at the cache
  const Search& search = menu.search;
  Configuration best = now.step.configuration;
  double least = std::min(left, search.SecondsLeft());
  double wait = 0;
  for (const auto& [designs, share] : kSharesByDesigns) {
    if (left < kLongerThanAnyDesign) break;
    const HeuristicChoice bespoke = HeuristicChoice::Bespoke(designs);
    const Cost cost = CostOfLevel({bespoke}, menu);
    const double seconds = kCautionWithDesigns * cost.seconds + share * (left + now.spent);
    if (!cost.PaysWithin(search.SecondsLeft()) || seconds >= least) continue;
    std::tie(best.heuristic, least, wait) =
        std::tuple(bespoke, seconds, kShareBeforeDesigning * cost.seconds - now.spent);
  }
  if (best == now.step.configuration) return now.step;
  if (wait > 0) return now.GoingOnFor(wait);
  return {best, now.step.way, kForEver, search.Patience(), NoteOfMovingUp(search, best.heuristic)};
}

}  // namespace

Step WithTailoring(const Step& step, const Menu& menu) {
  const Search& search = menu.search;
  const bool has_way = step.way == Way::kForward || step.way == Way::kBackward;
  if (!search.AsksBeams() || !has_way || step.seconds != kForEver) return step;
  // With a checkpoint, the pool is taken from the start or not at all.
  const std::optional<Level> tailored =
      search.keeps_one_tree ? std::nullopt : TailoredAbove(step.configuration.heuristic, menu);
  if (!tailored && step.configuration.heuristic != HeuristicChoice::Named("tailored")) return step;
  const Proving now(step, search);
  if (now.spent < kShortestSlice || !now.left) return now.GoingOnFor(now.spent / 2);
  return tailored ? TowardTailored(now, *now.left, *tailored, menu)
                  : TowardBespoke(now, *now.left, menu);
}

std::optional<Level> TailoredAbove(const HeuristicChoice& heuristic, const Menu& menu) {
  if (heuristic != HeuristicChoice::Named("funnel")) return std::nullopt;
  Level level = {HeuristicChoice::Named("tailored")};
  if (menu.search.request().LeavesMachineOpen())
    level.machine = BestMachineWithin(kForEver, true, menu);
  return level;
}

}  // namespace taquin
