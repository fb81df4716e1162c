#include "engine/tiles/heuristics/manhattan.h"

#include <algorithm>

namespace taquin {

Manhattan::Manhattan(Board goal)
    : goal_(std::move(goal)),
      bound_step_(HasRepeatedTiles(goal_) ? 1 : 2),
      distances_(goal_.tiles.size()) {
  for (size_t tile = 1; tile < distances_.size(); ++tile) distances_[tile].fill(UINT8_MAX);
  for (int home = 0; home < goal_.size.cells(); ++home) {
    for (int cell = 0; cell < goal_.size.cells(); ++cell) {
      uint8_t& distance = distances_[goal_.tiles[home]][cell];
      distance = std::min(distance, static_cast<uint8_t>(goal_.size.Distance(cell, home)));
    }
  }
}

Manhattan Manhattan::Misplaced(Board goal) {
  Manhattan misplaced(std::move(goal));
  misplaced.bound_step_ = 1;
  for (auto& distances : misplaced.distances_) {
    for (uint8_t& distance : distances) distance = std::min<uint8_t>(distance, 1);
  }
  return misplaced;
}

Manhattan::State Manhattan::Start(const Board& board) const {
  int sum = 0;
  for (int cell = 0; cell < board.size.cells(); ++cell) sum += distances_[board.tiles[cell]][cell];
  return sum;
}

}  // namespace taquin
