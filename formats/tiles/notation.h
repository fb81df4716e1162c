#pragma once

#include <string>

#include "formats/instance.h"

namespace taquin {

// The moves must be legal from the instance's start.
std::string FormatMoves(const Path& moves, Notation notation, const Instance& instance);
// Words are read in the notation kDirection too. Text that is no moves is bad input, and a tile
// that is not next to the blank a failed check.
absl::StatusOr<Path> ParseMoves(const std::string& text, Notation notation,
                                const Instance& instance);

// The board at the start and after each move, side by side.
std::string DrawSteps(const Path& moves, const Instance& instance);

}  // namespace taquin
