#pragma once

#include "formats/any_puzzle.h"

// Sliding tiles as an AnyPosition and as a PuzzleInterface. The board is in Instance::puzzle.
namespace taquin {

// The position of a board whose input did not simply number its tiles. `labels` are by tile.
std::shared_ptr<const AnyPosition> LabelledBoard(std::vector<std::string> labels);

// Both functions require an instance of sliding tiles, and use the tile labels of its input.
std::string LabelOf(const Instance& instance, Tile tile);
std::string SpellBoard(const Instance& instance, const Board& board);

// The text of --goal, with a file that it names replaced by the board in that file.
absl::StatusOr<std::string> GoalFromFlag(const ReadOptions& options);

}  // namespace taquin
