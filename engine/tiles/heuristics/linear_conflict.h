#pragma once

#include <array>
#include <bit>

#include "engine/tiles/heuristics/manhattan.h"

namespace taquin {

// Manhattan distance, plus 2 for each tile that must leave its goal row or column so that the
// others there can get into order (Hansson, Mayer and Yung, 1992). Repeated tiles are in no
// conflict.
class LinearConflict {
 public:
  using State = int;

  explicit LinearConflict(const Board& goal);

  const Board& goal() const { return manhattan_.goal(); }
  int bound_step() const { return manhattan_.bound_step(); }
  State Start(const Board& board) const;
  static int Value(State sum) { return sum; }

  // A move keeps the order of the tiles in the line along which it goes. Conflicts can change only
  // in a perpendicular line, and only if that is the moved tile's goal line.
  State Step(State sum, const Slide& slide, const auto& tiles) const {
    const Axis& axis = axes_[RowStep(slide.move) != 0 ? 0 : 1];
    const int home = axis.home_line[slide.tile];
    sum = manhattan_.Step(sum, slide, tiles);
    const bool enters = home == axis.line_of_cell[slide.to];
    if (!enters && home != axis.line_of_cell[slide.from]) return sum;
    const int cell = enters ? slide.to : slide.from;
    const int change =
        Conflicts(axis, home, [&](int at) { return at == cell ? slide.tile : tiles[at]; }) -
        Conflicts(axis, home, [&](int at) { return at == cell ? kBlank : tiles[at]; });
    return sum + (enters ? 2 : -2) * change;
  }

 private:
  // The rows, or the columns.
  struct Axis {
    int lines, length, line_stride, cell_stride;
    std::array<int16_t, kMaxCells> line_of_cell{};
    std::array<int16_t, kMaxCells> home_line{};  // by tile; -1 for the blank and repeated tiles
    std::array<int16_t, kMaxCells> home_place{};
  };

  // How many tiles must leave their goal line: the number of tiles in the line that belong there,
  // less their longest increasing subsequence. For each length, `tails` has a bit at the least goal
  // position that ends an increasing subsequence of that length.
  static int Conflicts(const Axis& axis, int line, const auto& tile_at) {
    unsigned tails = 0;
    int conflicts = 0;
    for (int place = 0; place < axis.length; ++place) {
      const Tile tile = tile_at(line * axis.line_stride + place * axis.cell_stride);
      const unsigned own = (axis.home_line[tile] == line ? 1U : 0U) << axis.home_place[tile];
      const unsigned larger = tails & -own;
      conflicts += larger != 0 ? 1 : 0;
      tails ^= own | (larger & -larger);
    }
    return conflicts;
  }

  Manhattan manhattan_;
  std::array<Axis, 2> axes_;
};

}  // namespace taquin
