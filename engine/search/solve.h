#pragma once

#include "engine/search/ida_star.h"

namespace taquin {

enum class Algorithm { kIda, kIddfs, kBfs };
inline constexpr EnumNames<Algorithm, 3> kAlgorithmNames = {"algorithm", {"ida", "iddfs", "bfs"}};

constexpr bool UsesHeuristic(Algorithm algorithm) { return algorithm == Algorithm::kIda; }
// A machine is not safe beside a visited set.
constexpr bool UsesMachine(Algorithm algorithm) {
  return algorithm == Algorithm::kIda || algorithm == Algorithm::kIddfs;
}

// Beyond the first shortest solution, IDA* and ID-DFS can count or list them all, with a machine
// of the rule keep-shortest.
enum class Solutions { kFirst, kCount, kList };

struct SolveOptions {
  Algorithm algorithm = Algorithm::kIda;
  const Heuristic* heuristic = nullptr;  // for the puzzle's goal; null means Manhattan distance
  const Machine* machine = nullptr;      // of any size; null means no pruning at all
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;
  Solutions solutions = Solutions::kFirst;
};

// Checks the puzzle, answers at once if it is unsolvable, searches, and replays the solution.
// Reaching a limit is a result, not an error.
absl::StatusOr<SearchResult> Solve(const Puzzle& puzzle, const SolveOptions& options = {});

}  // namespace taquin
