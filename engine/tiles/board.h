#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/move.h"
#include "engine/base/size.h"

namespace taquin {

using Tile = uint8_t;
inline constexpr Tile kBlank = 0;

// The tile in each cell, row by row.
struct Board {
  Size size;
  std::vector<Tile> tiles;

  int blank() const;
  // Moves the blank. Returns false, and changes nothing, if the blank would leave the board.
  bool Apply(Move move);

  friend bool operator==(const Board&, const Board&) = default;
};

// One move as the tile sees it: the blank goes from `to` to `from`.
struct Slide {
  Tile tile;
  int from;
  int to;
  Move move;
};

// "1 2 3/4 5 6/7 8 0"
std::string ToString(const Board& board);

// The board that `path` leads to, or nothing if the blank leaves the board.
std::optional<Board> Replay(Board board, const Path& path);

bool HasRepeatedTiles(const Board& board);

// The cell of each tile, for a board without repeated tiles.
std::vector<int> CellsOfTiles(const Board& board);

// A sliding-tile instance. The searches require one that CheckPuzzle accepts.
struct Puzzle {
  Board start;
  Board goal;
};

// A valid puzzle has the same size and tiles in start and goal, all below the number of cells,
// and one blank. Other tiles may repeat.
absl::Status CheckPuzzle(const Puzzle& puzzle);

}  // namespace taquin
