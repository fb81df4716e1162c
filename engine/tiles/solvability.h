#pragma once

#include "engine/tiles/board.h"

namespace taquin {

// Whether any moves lead from start to goal, in time linear in the cells. The puzzle must be valid.
bool IsSolvable(const Puzzle& puzzle);

}  // namespace taquin
