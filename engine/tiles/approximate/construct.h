#pragma once

#include "engine/tiles/board.h"

namespace taquin {

// A solvable puzzle whose solutions also solve the given one, which must be solvable: equal tiles
// are told apart, each going to a home near it.
Puzzle WithDistinctTiles(const Puzzle& puzzle);

// Solves any solvable puzzle as a person would, a row or column at a time. The solution is several
// times too long, but takes milliseconds and cannot fail.
Path ConstructSolution(const Puzzle& puzzle);

}  // namespace taquin
