#include "engine/tiles/heuristics/linear_conflict.h"

#include <algorithm>

namespace taquin {

LinearConflict::LinearConflict(const Board& goal)
    : manhattan_(goal),
      axes_{Axis{goal.size.height, goal.size.width, goal.size.width, 1},
            Axis{goal.size.width, goal.size.height, 1, goal.size.width}} {
  for (Axis& axis : axes_) {
    for (int line = 0; line < axis.lines; ++line) {
      for (int place = 0; place < axis.length; ++place) {
        const int cell = line * axis.line_stride + place * axis.cell_stride;
        const Tile tile = goal.tiles[cell];
        const bool counts =
            tile != kBlank && std::count(goal.tiles.begin(), goal.tiles.end(), tile) == 1;
        axis.line_of_cell[cell] = static_cast<int16_t>(line);
        axis.home_line[tile] = static_cast<int16_t>(counts ? line : -1);
        axis.home_place[tile] = static_cast<int16_t>(place);
      }
    }
  }
}

LinearConflict::State LinearConflict::Start(const Board& board) const {
  int sum = manhattan_.Start(board);
  for (const Axis& axis : axes_) {
    for (int line = 0; line < axis.lines; ++line)
      sum += 2 * Conflicts(axis, line, [&](int cell) { return board.tiles[cell]; });
  }
  return sum;
}

}  // namespace taquin
