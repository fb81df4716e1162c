#pragma once

#include "engine/search/any_heuristic.h"
#include "engine/search/ida_star.h"
#include "engine/search/iddfs.h"

namespace taquin {

enum class Algorithm {
  kIda,
  kIddfs,
  kBfs,
  kBidirectionalBfs,
  kAStar,
  kDfs,
  kGreedy,
  kBeam,
  kAnytime
};
inline constexpr EnumNames<Algorithm, 9> kAlgorithmNames = {
    "algorithm", {"ida", "iddfs", "bfs", "bibfs", "astar", "dfs", "greedy", "beam", "anytime"}};

constexpr bool TakesWeight(Algorithm algorithm) {
  return algorithm == Algorithm::kIda || algorithm == Algorithm::kAStar;
}
// These two have a score of their own, and take their lower bound from the heuristic.
constexpr bool UsesBeams(Algorithm algorithm) {
  return algorithm == Algorithm::kBeam || algorithm == Algorithm::kAnytime;
}
constexpr bool UsesHeuristic(Algorithm algorithm) {
  return TakesWeight(algorithm) || UsesBeams(algorithm) || algorithm == Algorithm::kGreedy;
}
// These two run on the kernels, as subtrees.
constexpr bool DeepensIteratively(Algorithm algorithm) {
  return algorithm == Algorithm::kIda || algorithm == Algorithm::kIddfs;
}
// Without a weight.
constexpr bool IsOptimal(Algorithm algorithm) {
  return algorithm != Algorithm::kDfs && algorithm != Algorithm::kGreedy && !UsesBeams(algorithm);
}

// What a rate may count. ID-DFS counts the children of its deepest nodes as generated, but has no
// need to make them: it makes the nodes that it expands, other than each iteration's root.
constexpr uint64_t NodesMade(Algorithm algorithm, const NodeCounts& nodes, uint64_t iterations) {
  return algorithm == Algorithm::kIddfs ? nodes.expanded - std::min(nodes.expanded, iterations)
                                        : nodes.generated;
}

inline constexpr int kDefaultWidth = 10'000;

// Beyond the first shortest solution, IDA* and ID-DFS can count or list them all, with a machine
// of the rule keep-shortest.
enum class Solutions { kFirst, kCount, kList };

inline constexpr double kAnytimeSeconds = 10;

using OnImprovement = std::function<void(int length, int lower_bound)>;

struct SolveOptions {
  Algorithm algorithm = Algorithm::kIda;
  // For the puzzle and its goal. Without one, sliding tiles take Manhattan distance, and others 0.
  const AnyHeuristic* heuristic = nullptr;
  const Machine* machine = nullptr;  // null means Machine::NoReversal() for tiles, else none
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;  // kDfs with a max_depth is depth-limited search
  Solutions solutions = Solutions::kFirst;
  // For kIddfs and kDfs, which then run as plain recursion on one thread.
  bool skip_ancestors = false;  // in place of a machine
  Tracer<Move>* tracer = nullptr;
  IdaHooks hooks;                          // for checkpoints, progress and remote workers
  double weight = 1;                       // for kIda and kAStar, to two decimals
  int width = kDefaultWidth;               // for kBeam
  OnImprovement on_improvement = nullptr;  // for kAnytime
  bool begin_plainly = false;              // see IdaOptions
  ProofOptions proof = {};                 // likewise

  bool TracesFully() const { return tracer != nullptr && tracer->is_full(); }
  // Whether it runs as subtrees, which can be checkpointed and shared out.
  bool RunsAsSubtrees() const {
    return DeepensIteratively(algorithm) && !skip_ancestors && tracer == nullptr;
  }
  // The other searches keep a visited set, beside which a machine is not safe.
  bool KeepsNoVisitedSet() const {
    return DeepensIteratively(algorithm) || UsesBeams(algorithm) ||
           (algorithm == Algorithm::kDfs && limits.max_depth != INT_MAX);
  }
};

}  // namespace taquin
