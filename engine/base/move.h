#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/base/status.h"

namespace taquin {

// The index of a move among a puzzle's moves. For sliding tiles, which the rest of this file is
// about, a move is the direction in which the blank goes. The values index the rows of machine
// tables and are stored in files.
enum Move : uint16_t { kUp, kDown, kLeft, kRight };

using Path = std::vector<Move>;

inline constexpr std::array<Move, 4> kMoves = {kUp, kDown, kLeft, kRight};
// The order in which Korf (1985) tries children.
inline constexpr std::array<Move, 4> kSearchOrder = {kUp, kLeft, kRight, kDown};

constexpr Move Inverse(Move move) { return static_cast<Move>(move ^ 1); }
constexpr char Letter(Move move) { return "udlr"[move]; }
constexpr int ColumnStep(Move move) { return (move == kRight ? 1 : 0) - (move == kLeft ? 1 : 0); }
constexpr int RowStep(Move move) { return (move == kDown ? 1 : 0) - (move == kUp ? 1 : 0); }

// The moves that undo `path`.
Path Reversed(const Path& path);

std::string ToString(const Path& path);

// Reads the letters u, d, l and r, in either case.
absl::StatusOr<Path> ParsePath(const std::string& letters);

}  // namespace taquin
