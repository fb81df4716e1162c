#pragma once

#include <span>

#include "engine/io/boards/text/lines.h"

// A blank may be written as nothing: between two separators, or as a gap in columns that line up.
namespace taquin {

// The ways to read a line's cells with a "_" for one that is empty. One at either end may be
// padding.
std::vector<Tokens> WithEmptyCell(const TextLine& line);

// The rows, with a "_" in each column that one of them leaves empty. Nothing if they do not line
// up.
std::optional<std::vector<Tokens>> WithGap(std::span<const TextLine* const> rows);

}  // namespace taquin
