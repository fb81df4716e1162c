#pragma once

#include "solver/search/search.h"
#include "solver/store/store.h"

namespace taquin {

// As Domain::NextStep, for a permutation puzzle.
Step NextPuzzleStep(const Search& search, Store& store);

// What stands for `auto` where nothing may depend on the clock or the cache.
HeuristicChoice UsualHeuristic(const PermutationPuzzle& puzzle);

}  // namespace taquin
