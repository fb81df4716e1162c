#include "engine/puzzle/goal.h"

#include <numeric>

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

std::string DescribeGoal(const Board& goal) {
  for (const GoalKind kind : kGoalKinds) {
    if (goal == MakeGoal(goal.size, kind)) return kGoalNames[kind];
  }
  return ToString(goal);
}

}  // namespace taquin
