#pragma once

#include "engine/search/crew.h"
#include "engine/search/proof.h"

namespace taquin {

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
  ProofOptions proof = {};  // not under a weight
};

// A result with just the state's iterations and counts. `unfinished` is from abandoned subtrees.
SearchResult CountsOf(const IdaState& state, const NodeCounts& unfinished = {});

// Iterative-deepening A* (Korf 1985) on a valid, solvable puzzle; with h = 0 it is ID-DFS. Returns
// kUnsolvable only if the machine rejects every path to the goal.
SearchResult IdaStar(const SearchTree& tree, const IdaOptions& options);

}  // namespace taquin
