#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/instance.h"
#include "formats/tokens.h"

namespace taquin {

// A board's cells as they were written, before it is known what the labels mean.
struct WrittenBoard {
  Tokens cells;
  std::optional<Size> size;  // if the writing shows it
};

inline absl::Status UnreadSource() {
  return BadInput(
      "this is program source that cannot be read; give a board as its rows, like 1 2 3/4 5 6/7 0 "
      "8, and any goal after 'goal:'");
}

Tokens Flattened(const std::vector<Tokens>& rows);
// Rows of equal length make a board; a single row makes one of unknown size.
absl::StatusOr<WrittenBoard> JoinRows(const std::vector<Tokens>& rows);

// Splits at spaces, tabs, commas, semicolons, quotes, bars and slashes. A whole number that is
// written as a float loses its fraction.
Tokens SplitTokens(const std::string& text);
Tokens SplitCharacters(const std::string& text);

// The rows of one line: apart by `/`, or by `;` or `|` if those part it into groups of tiles.
std::vector<Tokens> SplitRows(const std::string& text);

// The side of a square of `cells` cells, from 2x2 up.
std::optional<int> SquareSide(size_t cells);

}  // namespace taquin
