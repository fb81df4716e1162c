#pragma once

#include "engine/search/ida_star.h"
#include "engine/search/iddfs.h"

namespace taquin {

enum class Algorithm { kIda, kIddfs, kBfs, kBidirectionalBfs, kAStar, kDfs };
inline constexpr EnumNames<Algorithm, 6> kAlgorithmNames = {
    "algorithm", {"ida", "iddfs", "bfs", "bibfs", "astar", "dfs"}};

constexpr bool UsesHeuristic(Algorithm algorithm) {
  return algorithm == Algorithm::kIda || algorithm == Algorithm::kAStar;
}
// These two run on the kernels, as subtrees.
constexpr bool DeepensIteratively(Algorithm algorithm) {
  return algorithm == Algorithm::kIda || algorithm == Algorithm::kIddfs;
}
constexpr bool IsOptimal(Algorithm algorithm) { return algorithm != Algorithm::kDfs; }

// Beyond the first shortest solution, IDA* and ID-DFS can count or list them all, with a machine
// of the rule keep-shortest.
enum class Solutions { kFirst, kCount, kList };

struct SolveOptions {
  Algorithm algorithm = Algorithm::kIda;
  const Heuristic* heuristic = nullptr;  // for the puzzle's goal; null means Manhattan distance
  const Machine* machine = nullptr;      // of any size; null means Machine::NoReversal()
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;  // kDfs with a max_depth is depth-limited search
  Solutions solutions = Solutions::kFirst;
  // For kIddfs and kDfs, which then run as plain recursion on one thread.
  bool skip_ancestors = false;  // in place of a machine
  Tracer<Move>* tracer = nullptr;
  IdaHooks hooks;  // for checkpoints, progress and remote workers

  // The other searches keep a visited set, beside which a machine is not safe.
  bool KeepsNoVisitedSet() const {
    return DeepensIteratively(algorithm) ||
           (algorithm == Algorithm::kDfs && limits.max_depth != INT_MAX);
  }
};

// Checks the puzzle, answers at once if it is unsolvable, searches, and replays the solution.
// Reaching a limit is a result, not an error.
absl::StatusOr<SearchResult> Solve(const Puzzle& puzzle, const SolveOptions& options = {});

}  // namespace taquin
