#pragma once

#include "solver/domain.h"

namespace taquin {

// The Domain of permutation puzzles.
const Domain& PuzzleDomain();

}  // namespace taquin
