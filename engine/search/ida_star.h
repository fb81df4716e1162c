#pragma once

#include "engine/search/proof.h"
#include "engine/search/worker_pool.h"

namespace taquin {

// How checkpoints, progress reports and remote workers attach to IdaStar. All are optional.
struct IdaHooks {
  IdaState* state = nullptr;  // if set, the search resumes from it and keeps it up to date
  // Called after each subtree, one call at a time. The state does not change during the call.
  std::function<void(const IdaState& state, const Subtree& done)> on_subtree;
  RemoteWorkers remote;
};

struct IdaOptions {
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;
  IdaHooks hooks;
  // With kAuto, the reference kernel runs the first iterations, which would not fill a batch of a
  // vector kernel. In a list of instances, many searches end within those iterations.
  bool begin_plainly = false;
  ProofOptions proof = {};  // not for weighted search
};

// A result with just the state's iterations and counts. `unfinished` is from abandoned subtrees.
SearchResult CountsOf(const IdaState& state, const NodeCounts& unfinished = {});

// Iterative-deepening A* (Korf, 1985); with h = 0 it is depth-first iterative deepening (ID-DFS).
// Each iteration is split into subtrees for a WorkerPool. Bounds and `max_depth` are costs, not
// numbers of moves. Returns kUnsolvable only if the tree is exhausted without a goal.
SearchResult IdaStar(const Tree& tree, const IdaOptions& options);

}  // namespace taquin
