#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/tiles/board.h"

namespace taquin {

// The sum of the tiles' distances from their goal cells. A repeated tile counts its nearest goal
// cell.
class Manhattan {
 public:
  using State = int;

  explicit Manhattan(Board goal);
  // With every distance cut off at 1: the number of misplaced tiles.
  static Manhattan Misplaced(Board goal);

  const Board& goal() const { return goal_; }
  int bound_step() const { return bound_step_; }
  State Start(const Board& board) const;
  State Step(State sum, const Slide& slide, const auto& /*tiles*/) const {
    return sum + distances_[slide.tile][slide.to] - distances_[slide.tile][slide.from];
  }
  static int Value(State sum) { return sum; }

 private:
  Board goal_;
  // 1 if tiles repeat: a move may change which goal cell is nearest and keep the distance.
  int bound_step_;
  std::vector<std::array<uint8_t, kMaxCells>> distances_;  // by tile and cell
};

}  // namespace taquin
