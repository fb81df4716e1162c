#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/puzzle/board.h"

namespace taquin {

// The sum of the tiles' distances from their goal cells. A repeated tile counts its nearest one.
class Manhattan {
 public:
  using State = int;

  explicit Manhattan(Board goal);

  const Board& goal() const { return goal_; }
  // A repeated tile may pass from one goal cell's reach to another's and keep its distance.
  int bound_step() const { return repeated_tiles_ ? 1 : 2; }
  State Start(const Board& board) const;
  State Step(State sum, const Slide& slide, const auto& /*tiles*/) const {
    return sum + distances_[slide.tile][slide.to] - distances_[slide.tile][slide.from];
  }
  static int Value(State sum) { return sum; }

 private:
  Board goal_;
  bool repeated_tiles_;
  std::vector<std::array<uint8_t, kMaxCells>> distances_;  // by tile and cell
};

}  // namespace taquin
