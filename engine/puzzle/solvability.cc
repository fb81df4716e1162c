#include "engine/puzzle/solvability.h"

namespace taquin {
namespace {

std::vector<Tile> WithoutBlank(std::vector<Tile> tiles) {
  std::erase(tiles, kBlank);
  return tiles;
}

int SwapsToGoal(const Puzzle& puzzle) {
  const std::vector<int> home = CellsOfTiles(puzzle.goal);
  std::vector<Tile> tiles = puzzle.start.tiles;
  int swaps = 0;
  for (int cell = 0; cell < puzzle.start.size.cells(); ++cell) {
    for (; home[tiles[cell]] != cell; ++swaps) std::swap(tiles[cell], tiles[home[tiles[cell]]]);
  }
  return swaps;
}

}  // namespace

bool IsSolvable(const Puzzle& puzzle) {
  const auto& [start, goal] = puzzle;
  // In a single row or column no tile can pass another.
  if (start.size.width == 1 || start.size.height == 1) {
    return WithoutBlank(start.tiles) == WithoutBlank(goal.tiles);
  }
  // Swapping two equal tiles changes the parity but not the board.
  if (HasRepeatedTiles(goal)) return true;
  // A move is one swap and one step of the blank, so the two parities stay tied.
  return SwapsToGoal(puzzle) % 2 == start.size.Distance(start.blank(), goal.blank()) % 2;
}

}  // namespace taquin
