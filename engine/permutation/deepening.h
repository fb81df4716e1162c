#pragma once

#include "engine/permutation/permutation_puzzle.h"
#include "engine/search/solve.h"

namespace taquin {

// ID-DFS on `options.threads`, with the counts of sliding tiles. Of the shortest solutions it gives
// the first, for any number of threads.
SearchResult DeepenPosition(const PermutationPuzzle& puzzle, const Position& start,
                            const Machine& machine, const SolveOptions& options);

}  // namespace taquin
