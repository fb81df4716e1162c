#pragma once

#include <string>

#include "engine/base/names.h"
#include "engine/io/instance.h"

namespace taquin {

// The blank's direction ("lldd"), the tile's direction with run lengths ("R2U2"), or the tiles
// moved ("2 8 4 3").
enum class Notation { kDirection, kTile, kNumbers };
inline constexpr EnumNames<Notation, 3> kNotationNames = {"notation", {"blank", "tile", "numbers"}};

// The moves must be legal from the instance's start.
std::string FormatMoves(const Path& moves, Notation notation, const Instance& instance);
absl::StatusOr<Path> ParseMoves(const std::string& text, Notation notation,
                                const Instance& instance);

// The board at the start and after each move, side by side.
std::string DrawSteps(const Path& moves, const Instance& instance);

}  // namespace taquin
