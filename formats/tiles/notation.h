#pragma once

#include <string>

#include "formats/instance.h"

namespace taquin {

// Writes moves in `notation`. Requires moves that are legal from the instance's start.
std::string FormatMoves(const Path& moves, Notation notation, const Instance& instance);
// Parses moves in `notation`; kDirection accepts words like "left" too. Returns BadInput for text
// that is not moves, and CheckFailed for a tile that is not next to the blank.
absl::StatusOr<Path> ParseMoves(const std::string& text, Notation notation,
                                const Instance& instance);

// The board at the start and after each move, side by side.
std::string DrawSteps(const Path& moves, const Instance& instance);

}  // namespace taquin
