#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/instance.h"
#include "formats/positions/record.h"

namespace taquin {

inline absl::Status UnreadSource() {
  return BadInput(
      "this is program source that cannot be read; give a board as its rows, like 1 2 3/4 5 6/7 0 "
      "8, and any goal after 'goal:'");
}

Tokens Flattened(const std::vector<Tokens>& rows);
// Rows of equal length make a board; a single row makes one of unknown size.
absl::StatusOr<WrittenPosition> JoinRows(const std::vector<Tokens>& rows);

Tokens SplitCharacters(const std::string& text);

// Splits one line into rows at `/`, or at `;` or `|` if these separate groups of tiles.
std::vector<Tokens> SplitRows(const std::string& text);

// The side of a square of `cells` cells, from 2x2 up.
std::optional<int> SquareSide(size_t cells);

}  // namespace taquin
