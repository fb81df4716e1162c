#pragma once

#include <string>

#include "engine/base/names.h"
#include "engine/io/instance.h"

namespace taquin {

// The blank's direction ("lldd"), the tile's direction with run lengths ("R2U2"), the tiles
// moved ("2 8 4 3"), or the blank's direction in words ("left left down down").
enum class Notation { kDirection, kTile, kNumbers, kWords };
inline constexpr EnumNames<Notation, 4> kNotationNames = {"notation",
                                                          {"blank", "tile", "numbers", "words"}};

// The moves must be legal from the instance's start. Those of a permutation puzzle have only
// their names.
std::string FormatMoves(const Path& moves, Notation notation, const Instance& instance);
// Words are read in the notation kDirection too. Text that is no moves is bad input, and a tile
// that is not next to the blank a failed check.
absl::StatusOr<Path> ParseMoves(const std::string& text, Notation notation,
                                const Instance& instance);

// The board at the start and after each move, side by side.
std::string DrawSteps(const Path& moves, const Instance& instance);

}  // namespace taquin
