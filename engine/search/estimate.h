#pragma once

#include <cstdint>
#include <vector>

#include "engine/search/tree_walk.h"

namespace taquin {

struct IterationEstimate {
  int bound = 0;
  double expanded = 0;
  double generated = 0;
};

// The size of each iteration up to `last_bound`, were it to run to its end, by stratified sampling
// (Chen 1992): at each depth, at most `samples` weighted nodes stand for all those of one g + h.
// The estimates are unbiased, and exact where no stratum is larger than that. Under a heuristic that
// depends on the bound, each lower iteration is sampled apart, with a quarter as many.
std::vector<IterationEstimate> EstimateIterations(const SearchTree& tree, int last_bound,
                                                  size_t samples, uint64_t seed);

}  // namespace taquin
