#pragma once

#include "engine/search/crew.h"

namespace taquin {

// All that a search has achieved. Another search of the same tree can go on from it, with any
// kernel and any number of workers.
struct IdaState {
  std::vector<Iteration> earlier;
  SplitIteration current;
};

struct IdaHooks {
  IdaState* state = nullptr;  // to start from and to keep up to date
  // Called after each subtree, one call at a time. The state holds still during the call.
  std::function<void(const IdaState& state, const Subtree& done)> on_subtree;
  RemoteWorkers remote;
};

struct IdaOptions {
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;
  IdaHooks hooks;
  // With kAuto, plain recursion takes the first iterations, which would not fill a batch. Many
  // searches of a list end there.
  bool begin_plainly = false;
};

// Iterative-deepening A* (Korf 1985) on a valid, solvable puzzle; with h = 0 it is ID-DFS. Returns
// kUnsolvable only if the machine rejects every path to the goal.
SearchResult IdaStar(const SearchTree& tree, const IdaOptions& options);

}  // namespace taquin
