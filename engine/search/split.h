#pragma once

#include <optional>
#include <vector>

#include "engine/search/kernel.h"

namespace taquin {

// The unit of work that is shared out. It is named by its path, never by its board: the machine's
// state belongs to the path.
struct Subtree {
  Path path;
  int cost = 0;               // g + h at its root
  int closest = kNeverClose;  // SubtreeResult::closest, once it has been searched
};

// One iteration cut into subtrees.
struct SplitIteration {
  int bound = 0;
  std::vector<Subtree> subtrees;  // sorted by path
  NodeCounts nodes;               // above the subtrees, and the generation of their roots
  std::optional<Path> solution;   // if one lies above them
};

// How many subtrees suit an iteration, given the nodes that the one before it generated. It does
// not depend on threads or kernel, so every run cuts an iteration in the same way.
size_t SubtreesWanted(const Heuristic& heuristic, uint64_t previous_generated);

SplitIteration Split(const SearchTree& tree, int bound, size_t wanted);

// The order in which to search the subtrees: first those that came closest to the goal in the
// previous iteration (after Powley and Korf). A solution often continues such a near miss, which
// cuts short the last and largest iteration.
std::vector<uint32_t> SearchOrder(const SplitIteration& split, const SplitIteration& previous);

}  // namespace taquin
