#pragma once

#include "formats/tiles/boards/written_board.h"

namespace taquin {

// A nested list in ( ), [ ] or { }.
struct Bracketed {
  Tokens atoms;
  std::vector<Bracketed> lists;

  int Depth() const { return lists.empty() ? 1 : 1 + lists.front().Depth(); }
  bool IsUniform() const { return atoms.empty() != lists.empty(); }  // of atoms or of lists
  // A flat list or a list of rows.
  absl::StatusOr<WrittenPosition> AsBoard() const;
};

inline constexpr int kDeepestNesting = 3;  // a list of boards of rows

// The outermost lists of `text`, with any calls around them taken off.
absl::StatusOr<std::vector<Bracketed>> ParseBrackets(const std::string& text);

}  // namespace taquin
