#pragma once

#include "solver/domain.h"

namespace taquin {

const Domain& PuzzleDomain();

// What `compare` and `branching` take unless they are told: depth 2, the usual one, and one
// between.
std::vector<MachineChoice> MachinesToCompare(const PermutationPuzzle& puzzle);

}  // namespace taquin
