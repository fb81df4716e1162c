#include "engine/tiles/solvability.h"

#include <utility>

namespace taquin {
namespace {

std::vector<Tile> WithoutBlank(std::vector<Tile> tiles) {
  std::erase(tiles, kBlank);
  return tiles;
}

int SwapsToGoal(const Puzzle& puzzle) {
  std::array<uint8_t, 256> home{};
  for (int cell = 0; const Tile tile : puzzle.goal.tiles) home[tile] = cell++;
  // A cycle of n cells takes n - 1 swaps.
  std::array<bool, 256> seen{};
  int swaps = 0;
  for (int first = 0; first < puzzle.start.size.cells(); ++first) {
    seen[first] = true;
    for (int cell = first; !std::exchange(seen[cell = home[puzzle.start.tiles[cell]]], true);)
      ++swaps;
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
