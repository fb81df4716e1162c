#pragma once

#include "formats/tiles/boards/written_board.h"

namespace taquin {

// A nested list in ( ), [ ] or { }.
struct Bracketed {
  Tokens atoms;
  std::vector<Bracketed> lists;

  int Depth() const { return lists.empty() ? 1 : 1 + lists.front().Depth(); }
  bool IsUniform() const { return atoms.empty() != lists.empty(); }  // only atoms, or only lists
  // The board that a flat list or a list of rows spells.
  absl::StatusOr<WrittenPosition> AsBoard() const;
};

inline constexpr int kDeepestNesting = 3;  // a list of boards of rows

// The outermost lists of `text`, without any function calls around them, such as np.array().
absl::StatusOr<std::vector<Bracketed>> ParseBrackets(const std::string& text);

}  // namespace taquin
