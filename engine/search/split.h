#pragma once

#include <optional>
#include <vector>

#include "engine/search/result.h"
#include "engine/search/tree_walk.h"

namespace taquin {

// One iteration cut into subtrees, the unit of work that is shared out. A subtree is named by its
// path, never by its board: the machine's state belongs to the path.
struct SplitIteration {
  std::vector<Path> subtrees;    // in the order to search them
  NodeCounts nodes;              // above the subtrees, and the generation of their roots
  std::optional<Path> solution;  // if one lies above them
};

// How many subtrees suit an iteration, given the nodes that the one before it generated. It does
// not depend on threads or kernel, so every run cuts an iteration in the same way.
size_t SubtreesWanted(uint64_t previous_generated);

SplitIteration Split(const SearchTree& tree, int bound, size_t wanted);

}  // namespace taquin
