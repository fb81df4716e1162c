#pragma once

#include "formats/permutation/definition.h"
#include "formats/worded_lines.h"

namespace taquin {

bool ResemblesGap(const std::vector<WordedLine>& lines);

// Reads generators in the syntax of the GAP algebra system (see docs/puzzles.md). Requires at least
// one line.
absl::StatusOr<PuzzleDefinition> ReadGap(const std::vector<WordedLine>& lines);

}  // namespace taquin
