#pragma once

#include "engine/search/split.h"

namespace taquin {

// A solution that may not be the shortest.
struct UpperBound {
  std::optional<Path> moves;
  size_t beam_width = 0;  // the widest that has looked for one
};

// All that a search has achieved. Another search of the same tree can go on from it, with any
// kernel and any number of workers.
struct IdaState {
  std::vector<Iteration> earlier;  // each ran to its end without a solution
  SplitIteration current;
  UpperBound upper = {};
  NodeCounts overshot = {};     // in iterations that a better upper bound cut short
  double nodes_per_second = 0;  // as last seen in this process
};

}  // namespace taquin
