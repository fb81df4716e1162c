#pragma once

#include "engine/search/kernel.h"

namespace taquin {

struct IdaOptions {
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;
};

// Iterative-deepening A* (Korf 1985) on a valid, solvable puzzle; with h = 0 it is ID-DFS. Returns
// kUnsolvable only if the machine rejects every path to the goal.
SearchResult IdaStar(const SearchTree& tree, const IdaOptions& options);

}  // namespace taquin
