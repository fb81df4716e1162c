#include "engine/permutation/patterns/pattern_rules.h"

#include <cstring>

namespace taquin {

PatternRules::Node PatternRules::Root() const {
  return {{start, sides == 2 ? Inverted(start) : Position()}, {0, 0}, 0};
}

PatternRules::Node PatternRules::Child(const Node& node, Move step) const {
  const int side = step / kFarEnd;
  const auto move = static_cast<Move>(step % kFarEnd);
  Node child = {{}, node.rows, node.depth + 1};
  child.sides[side] = Permuted(node.sides[side], model.moves[EffectOn(side, move)]);
  if (sides == 2) child.sides[1 - side] = Inverted(child.sides[side]);
  child.rows[side] = NextRow(side, node.rows[side], move);
  return child;
}

int PatternRules::Judge(const Node& node, int left, std::array<uint64_t, 2>& barred) const {
  int greatest = 0;
  for (const Reading& reading : readings) {
    for (int side = 0; side < sides; ++side) {
      for (const Reading::View& view : reading.views) {
        const int distance = reading.Distance(node.sides[side], view);
        greatest = std::max(greatest, distance);
        if (distance == left) barred[1 - side] |= view.idle_moves;
      }
    }
  }
  return greatest;
}

bool PatternRules::IsGoal(const uint8_t* position) const {
  return std::ranges::any_of(model.goals, [&](const Position& goal) {
    return std::memcmp(goal.data(), position, goal.size()) == 0;
  });
}

Path PatternRules::MovesOf(std::span<const Move> path) {
  Path moves;
  for (size_t near = 0; const Move step : path) {
    moves.insert(moves.begin() + static_cast<ptrdiff_t>(near), static_cast<Move>(step % kFarEnd));
    near += step < kFarEnd ? 1 : 0;
  }
  return moves;
}

}  // namespace taquin
