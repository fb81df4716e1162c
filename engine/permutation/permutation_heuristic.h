#pragma once

#include "engine/permutation/permutation_puzzle.h"
#include "engine/search/options.h"

namespace taquin {

// An admissible heuristic for one permutation puzzle and its goals. Callers must pass only solvable
// positions.
class PermutationHeuristic : public AnyHeuristic {
 public:
  // PermutationPuzzle::Hash of that puzzle.
  virtual uint64_t puzzle_hash() const = 0;
  virtual int Estimate(const Position& position) const = 0;
  // The IDA* tree from `start`. The heuristic and the machine must outlive the tree.
  virtual std::unique_ptr<Tree> MakeTree(const Position& start, const Machine& machine,
                                         const SolveOptions& options) const = 0;
};

}  // namespace taquin
