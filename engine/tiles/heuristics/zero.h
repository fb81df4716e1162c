#pragma once

#include "engine/tiles/board.h"

namespace taquin {

// h = 0, which turns IDA* into depth-first iterative deepening.
class ZeroHeuristic {
 public:
  struct State {};

  explicit ZeroHeuristic(Board goal) : goal_(std::move(goal)) {}

  const Board& goal() const { return goal_; }
  static int bound_step() { return 1; }
  static State Start(const Board& /*board*/) { return {}; }
  static State Step(State state, const Slide& /*slide*/, const auto& /*tiles*/) { return state; }
  static int Value(State /*state*/) { return 0; }

 private:
  Board goal_;
};

}  // namespace taquin
