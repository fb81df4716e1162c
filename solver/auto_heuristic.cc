#include "solver/auto_heuristic.h"

#include <algorithm>

#include "engine/puzzle/packed_board.h"

namespace taquin {
namespace {

std::vector<HeuristicChoice> Rungs(std::initializer_list<const char*> names) {
  std::vector<HeuristicChoice> rungs;
  for (const char* name : names) rungs.push_back(HeuristicChoice::Named(name));
  return rungs;
}

std::vector<HeuristicChoice> Ladder(const Board& goal) {
  // Up to 30 cells the vector kernel gains more on Manhattan distance than conflicts would save.
  if (goal.size.cells() > MediumBoard::kCells) return Rungs({"linear-conflict"});
  if (goal.size == Size{3, 3} && !HasRepeatedTiles(goal)) return Rungs({"manhattan", "8"});
  if (goal.size.cells() <= 9 || goal.size.cells() > kMaxPatternCells || HasRepeatedTiles(goal))
    return Rungs({"manhattan"});
  if (goal.size == Size{4, 4}) return Rungs({"manhattan", "6-6-3", "7-8"});
  if (goal.size == Size{5, 5}) return Rungs({"manhattan", "6-6-6-6", "funnel"});
  return Rungs({"manhattan", "strips"});
}

}  // namespace

HeuristicChoice AutoHeuristic::First(const Board& goal) const {
  const std::vector<HeuristicChoice> ladder = Ladder(goal);
  return *std::find_if(ladder.rbegin(), ladder.rend() - 1,
                       [&](const HeuristicChoice& rung) { return shelf_.Has(rung, goal); });
}

HeuristicChoice AutoHeuristic::Strongest(const Board& goal) const {
  const std::vector<HeuristicChoice> ladder = Ladder(goal);
  return *std::find_if(ladder.rbegin(), ladder.rend() - 1, [&](const HeuristicChoice& rung) {
    const absl::StatusOr<TableCost> cost = shelf_.CostOf(rung, goal);
    return cost.ok() && cost->memory <= shelf_.budget();
  });
}

bool AutoHeuristic::CanClimb(const Board& goal, const HeuristicChoice& current) {
  return Ladder(goal).back() != current;
}

std::optional<AutoHeuristic::Upgrade> AutoHeuristic::Next(const Board& goal,
                                                          const HeuristicChoice& current,
                                                          double seconds_left) const {
  const std::vector<HeuristicChoice> ladder = Ladder(goal);
  std::optional<Upgrade> best;
  for (auto rung = std::find(ladder.begin(), ladder.end(), current) + 1; rung < ladder.end();
       ++rung) {
    const absl::StatusOr<TableCost> cost = shelf_.CostOf(*rung, goal);
    if (!cost.ok() || cost->memory > shelf_.budget() || 2 * cost->seconds > seconds_left) continue;
    // Cached tables load in a moment, so they are taken as soon as a board is not trivial.
    const double after = cost->to_build == 0 ? 0 : cost->seconds / 2;
    if (!best || after <= best->after_seconds) best = {*rung, after};
  }
  return best;
}

}  // namespace taquin
