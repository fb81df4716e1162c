#pragma once

#include "engine/permutation/permutation_puzzle.h"

namespace taquin {

// Explains why the position is unsolvable, if a simple invariant separates it from all the goals: a
// piece out of its orbit, a sum of twists, or a parity. An empty result proves nothing.
std::string WhyUnsolvable(const PermutationPuzzle& puzzle, const Position& position);

}  // namespace taquin
