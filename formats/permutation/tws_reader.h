#pragma once

#include "formats/permutation/definition.h"
#include "formats/worded_lines.h"

namespace taquin {

bool StartsTws(const std::string& word);

// Reads a definition in twsearch's format (see docs/puzzles.md). Requires at least one line.
absl::StatusOr<PuzzleDefinition> ReadTws(const std::vector<WordedLine>& lines);

}  // namespace taquin
