#pragma once

#include "engine/search/proof.h"
#include "engine/search/worker_pool.h"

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

// Iterative-deepening A* (Korf 1985); with h = 0 it is ID-DFS. Bounds, and `max_depth` with them,
// are costs. Returns kUnsolvable only if the tree ends without a goal.
SearchResult IdaStar(const Tree& tree, const IdaOptions& options);

}  // namespace taquin
