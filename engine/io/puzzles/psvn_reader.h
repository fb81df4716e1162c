#pragma once

#include "engine/io/puzzles/definition.h"
#include "engine/io/puzzles/worded_lines.h"

namespace taquin {

// PSVN's format, as docs/puzzles.md describes it. There is at least one line.
absl::StatusOr<PuzzleDefinition> ReadPsvn(const std::vector<WordedLine>& lines);

}  // namespace taquin
