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
// Beam searches rank nodes by a score of their own, and take their lower bound from the heuristic.
constexpr bool UsesBeams(Algorithm algorithm) {
  return algorithm == Algorithm::kBeam || algorithm == Algorithm::kAnytime;
}
constexpr bool UsesHeuristic(Algorithm algorithm) {
  return TakesWeight(algorithm) || UsesBeams(algorithm) || algorithm == Algorithm::kGreedy;
}
// The algorithms that can be split into subtrees and run on a Kernel.
constexpr bool DeepensIteratively(Algorithm algorithm) {
  return algorithm == Algorithm::kIda || algorithm == Algorithm::kIddfs;
}
// Whether the algorithm returns optimal solutions when the weight is 1.
constexpr bool IsOptimal(Algorithm algorithm) {
  return algorithm != Algorithm::kDfs && algorithm != Algorithm::kGreedy && !UsesBeams(algorithm);
}

// The node count for a rate in nodes per second. ID-DFS counts the children of its deepest nodes as
// generated, but need not construct them: it constructs only the nodes that it expands, other than
// each iteration's root.
constexpr uint64_t NodesMade(Algorithm algorithm, const NodeCounts& nodes, uint64_t iterations) {
  return algorithm == Algorithm::kIddfs ? nodes.expanded - std::min(nodes.expanded, iterations)
                                        : nodes.generated;
}

inline constexpr int kDefaultWidth = 10'000;

// IDA* and ID-DFS can count or list all shortest solutions. The machine must then keep them all, as
// those built by the criterion keep-shortest do.
enum class Solutions { kFirst, kCount, kList };

inline constexpr double kAnytimeSeconds = 10;

using OnImprovement = std::function<void(int length, int lower_bound)>;

// The algorithm, heuristic, machine and limits of one search. What the pointers refer to must
// outlive the search.
struct SolveOptions {
  Algorithm algorithm = Algorithm::kIda;
  // Must be for the task's puzzle and goal. If null, sliding tiles use Manhattan distance, and
  // other puzzles h = 0.
  const AnyHeuristic* heuristic = nullptr;
  const Machine* machine = nullptr;  // null means Machine::NoReversal() for tiles, else none
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;  // kDfs with a max_depth is depth-limited search
  Solutions solutions = Solutions::kFirst;
  // The next two are for kIddfs and kDfs, which then run as plain recursion on one thread. IDA*
  // takes a tracer only for a full trace.
  bool skip_ancestors = false;  // in place of a machine
  Tracer<Move>* tracer = nullptr;
  IdaHooks hooks;                          // for checkpoints, progress and remote workers
  double weight = 1;                       // for kIda and kAStar, to two decimals
  int width = kDefaultWidth;               // for kBeam
  OnImprovement on_improvement = nullptr;  // for kAnytime
  bool begin_plainly = false;              // see IdaOptions
  ProofOptions proof = {};                 // likewise

  bool TracesFully() const { return tracer != nullptr && tracer->is_full(); }
  // Whether the search runs as subtrees, which can be checkpointed and shared among workers.
  bool RunsAsSubtrees() const {
    return DeepensIteratively(algorithm) && !skip_ancestors && tracer == nullptr;
  }
  // Whether the search may use a machine. The other searches keep a visited set, and combining that
  // with a machine's pruning is not safe.
  bool KeepsNoVisitedSet() const {
    return DeepensIteratively(algorithm) || UsesBeams(algorithm) ||
           (algorithm == Algorithm::kDfs && limits.max_depth != INT_MAX);
  }
};

}  // namespace taquin
