#pragma once

#include "engine/permutation/permutation_puzzle.h"

namespace taquin {

// Why the moves lead from the position to no goal, if a simple rule shows it for all the goals: a
// piece out of its orbit, a sum of twists, or a parity. Otherwise it is empty.
std::string WhyUnsolvable(const PermutationPuzzle& puzzle, const Position& position);

}  // namespace taquin
