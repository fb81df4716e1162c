#pragma once

#include "engine/search/split.h"

namespace taquin {

// The progress of an IDA* search. Another search of the same tree can resume from this state, with
// any kernel and any number of workers.
struct IdaState {
  std::vector<Iteration> earlier;  // each ran to its end without a solution
  SplitIteration current;
  UpperBound upper = {};
  NodeCounts overshot = {};     // in iterations that a better upper bound cut short
  double nodes_per_second = 0;  // as last seen in this process
  int proved = 0;               // with move costs, where bounds are skipped: no solution is cheaper
};

}  // namespace taquin
