#pragma once

#include "engine/io/boards/board_input.h"

// Shapes that span lines. Each reader starts at the input's first line, and drops those it uses.
namespace taquin {

// The number of lines from `first` on that make a board as a bare grid, or 0.
size_t GridHeight(BoardInput& input, size_t first = 0);
// Reads `height` rows, or up to an empty line if that is 0. A bad grid is used up as a whole.
Instance ReadGrid(BoardInput& input, size_t height);

bool StartsBrackets(const InputLine& line);
// Nested lists: one board, a list of boards, or `(width height)` with a start and a goal.
std::vector<Instance> ReadBrackets(BoardInput& input);

// `WIDTH HEIGHT`, then each tile's cell under "starting positions" and "goal positions".
bool StartsPositions(BoardInput& input);
Instance ReadPositions(BoardInput& input);
// Turns a list of each tile's cell into a list of each cell's tile.
absl::StatusOr<WrittenBoard> FromPositions(const WrittenBoard& positions);

}  // namespace taquin
