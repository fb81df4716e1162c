#pragma once

#include "engine/tiles/board.h"

namespace taquin {

// Relabels equal tiles so that all differ, assigning each a nearby goal cell. `puzzle` must be
// solvable. The result is solvable too, and its solutions also solve `puzzle`.
Puzzle WithDistinctTiles(const Puzzle& puzzle);

// Solves any solvable puzzle as a person would, a row or column at a time. The solution is several
// times too long, but takes milliseconds and cannot fail.
Path ConstructSolution(const Puzzle& puzzle);

}  // namespace taquin
