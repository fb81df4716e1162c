#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/io/instance.h"

namespace taquin {

using Tokens = std::vector<std::string>;

// A board's cells as they were written, before it is known what the labels mean.
struct WrittenBoard {
  Tokens cells;
  std::optional<Size> size;  // if the writing shows it
};

// Rows of equal length make a board; a single row makes one of unknown size.
absl::StatusOr<WrittenBoard> JoinRows(const std::vector<Tokens>& rows);

// Splits at spaces, tabs, commas, semicolons, quotes, bars and slashes.
Tokens SplitTokens(const std::string& text);
Tokens SplitCharacters(const std::string& text);

// The rows of one line: apart by `/`, or by `;` or `|` if those part it into equal groups.
std::vector<Tokens> SplitRows(const std::string& text);

// A whole number without a sign, up to 18 digits.
std::optional<int64_t> AsNumber(const std::string& token);

// The side of a square of `cells` cells, from 2x2 up.
std::optional<int> SquareSide(size_t cells);

}  // namespace taquin
