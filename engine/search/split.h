#pragma once

#include <optional>
#include <vector>

#include "engine/search/kernel.h"

namespace taquin {

// The unit of work of threads, ranks and checkpoints alike. It is named by its path, never by its
// board: the machine's state belongs to the path.
struct Subtree {
  Path path;
  double weight = 1;  // its expected size, in no particular unit
  // Set once it has been searched to its end, or to a solution.
  bool done = false;
  NodeCounts nodes;
  int closest = kNeverClose;
};

// One iteration cut into subtrees.
struct SplitIteration {
  int bound = -1;
  // In the order to search them: first those that came closest to the goal in the iteration
  // before (after Powley and Korf). A solution often continues such a near miss, which cuts short
  // the last and largest iteration.
  std::vector<Subtree> subtrees;
  NodeCounts above;              // the subtrees, with the generation of their roots
  std::optional<Path> solution;  // once one is found

  bool AllDone() const;
  NodeCounts DoneNodes() const;
  // By the subtrees' weights.
  double ShareDone() const;
};

// Roughly a node's time, the vector kernel's being 1.
double NodeCost(const Heuristic& heuristic);

// How many subtrees suit an iteration, given the nodes that the one before it generated.
size_t SubtreesWanted(const Heuristic& heuristic, uint64_t previous_generated, int workers);

// Splits the largest subtree until there are enough. The sizes of the previous iteration's
// subtrees tell which that is.
SplitIteration Split(const SearchTree& tree, int bound, size_t wanted,
                     SplitIteration previous = {});

}  // namespace taquin
