#include "engine/tiles/goal.h"

#include <numeric>

#include "engine/tiles/solvability.h"

namespace taquin {

Board MakeGoal(Size size, GoalKind kind) {
  Board goal{size, std::vector<Tile>(size.cells(), kBlank)};
  if (kind == GoalKind::kFirst) {
    std::iota(goal.tiles.begin(), goal.tiles.end(), kBlank);
  } else if (kind == GoalKind::kLast) {
    std::iota(goal.tiles.begin(), goal.tiles.end() - 1, Tile{1});
  } else {
    constexpr std::array kClockwise = {kRight, kDown, kLeft, kUp};
    int cell = 0;
    size_t turns = 0;
    for (int tile = 1; tile < size.cells(); ++tile) {
      goal.tiles[cell] = static_cast<Tile>(tile);
      int next = size.Neighbor(cell, kClockwise[turns % 4]);
      while (next == kNoCell || goal.tiles[next] != kBlank) {
        next = size.Neighbor(cell, kClockwise[++turns % 4]);
      }
      cell = next;
    }
  }
  return goal;
}

std::optional<GoalKind> KindOfGoal(const Board& goal) {
  for (const GoalKind kind : kGoalKinds) {
    if (goal == MakeGoal(goal.size, kind)) return kind;
  }
  return std::nullopt;
}

std::vector<std::string> SolvableGoals(const Board& start) {
  std::vector<std::string> names;
  for (const GoalKind kind : kGoalKinds) {
    if (!HasRepeatedTiles(start) && IsSolvable({start, MakeGoal(start.size, kind)}))
      names.push_back(kGoalNames[kind]);
  }
  return names;
}

std::string DescribeGoal(const Board& goal) {
  const std::optional<GoalKind> kind = KindOfGoal(goal);
  return kind ? kGoalNames[*kind] : ToString(goal);
}

}  // namespace taquin
