#pragma once

#include <optional>
#include <vector>

#include "engine/search/tree.h"

namespace taquin {

// The unit of work of threads, remote workers and checkpoints alike. A subtree is identified by the
// path to its root, never by the position, because the machine's state depends on the path.
struct Subtree {
  Path path;
  double weight = 1;  // its expected size, in no particular unit
  // Set once the subtree has been searched to its end, or to a solution.
  bool done = false;
  NodeCounts nodes;
  int closest = kNeverClose;
};

// One iteration cut into subtrees.
struct SplitIteration {
  int bound = -1;
  // In search order: first the subtrees that came closest to the goal in the previous iteration
  // (after Powley and Korf, 1991). A solution often continues such a near miss, which cuts short
  // the last and largest iteration. With Tree::in_order, the subtrees are sorted by path instead.
  std::vector<Subtree> subtrees;
  NodeCounts above;              // nodes above the subtrees; their roots count as generated
  std::optional<Path> solution;  // once one is found
  int next_bound = INT_MAX;      // the least SubtreeResult::next_bound so far

  bool AllDone() const;
  NodeCounts DoneNodes() const;
  // The fraction of the subtrees' total weight that is done.
  double ShareDone() const;
};

// The longest path to a subtree's root where moves have costs, since cheap moves can make a tree
// thin and very deep.
inline constexpr int kLongestSplit = 64;

// How many subtrees suit an iteration, given the nodes that the one before it generated.
size_t SubtreesWanted(const Tree& tree, uint64_t previous_generated, int workers);

// Cuts the iteration with that bound into about `wanted` subtrees, by repeatedly splitting the
// largest. Sizes are predicted from the subtrees of the `previous` iteration.
SplitIteration Split(const Tree& tree, int bound, size_t wanted, SplitIteration previous = {});

}  // namespace taquin
