#pragma once

#include <vector>

#include "engine/base/size.h"

namespace taquin {

// A rotation or reflection that maps a board onto itself: the flips, then the transposition.
struct Symmetry {
  bool flip_columns = false;
  bool flip_rows = false;
  bool transpose = false;

  // Four for a rectangle and eight for a square, the identity first.
  static std::vector<Symmetry> AllOf(Size size) {
    std::vector<Symmetry> all(size.width == size.height ? 8 : 4);
    for (size_t bits = 0; bits < all.size(); ++bits)
      all[bits] = {(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0};
    return all;
  }

  int MapCell(Size size, int cell) const {
    const int x = flip_columns ? size.width - 1 - size.Column(cell) : size.Column(cell);
    const int y = flip_rows ? size.height - 1 - size.Row(cell) : size.Row(cell);
    return transpose ? size.CellAt(y, x) : size.CellAt(x, y);
  }

  Move MapMove(Move move) const {
    if (ColumnStep(move) != 0 ? flip_columns : flip_rows) move = Inverse(move);
    return transpose ? static_cast<Move>(move ^ 2) : move;
  }
};

}  // namespace taquin
