#pragma once

#include <functional>
#include <span>

#include "engine/tiles/board.h"

namespace taquin {

// A heuristic that the user supplies, as a function of the tile in each cell. The function must be
// admissible and safe to call from several threads at once. It need not be consistent.
class OwnHeuristic {
 public:
  using State = int;
  using Function = std::function<int(std::span<const Tile>)>;

  OwnHeuristic(Board goal, Function estimate)
      : goal_(std::move(goal)), estimate_(std::move(estimate)) {}

  const Board& goal() const { return goal_; }
  static int bound_step() { return 1; }
  State Start(const Board& board) const { return Step(0, {}, board.tiles); }
  State Step(State /*state*/, const Slide& /*slide*/, const auto& tiles) const {
    std::array<Tile, kMaxCells> cells;
    for (int cell = 0; cell < goal_.size.cells(); ++cell) cells[cell] = tiles[cell];
    return std::max(0, estimate_(std::span(cells).first(goal_.tiles.size())));
  }
  static int Value(State state) { return state; }

 private:
  Board goal_;
  Function estimate_;
};

}  // namespace taquin
