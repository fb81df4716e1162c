#pragma once

#include <optional>

#include "engine/search/tree.h"

namespace taquin {

// What perfect pruning would leave of one iteration.
struct Duplication {
  uint64_t expanded = 0;
  uint64_t boards = 0;  // the distinct ones among them
  double error = 0;     // the standard error of `boards`, as a share of it; 0 if it is exact
};

// Walks the iteration with that bound, node by node. The boards are counted exactly while they fit
// limits.memory, and else by HyperLogLog (Flajolet and others 2007). Nothing if it is stopped.
std::optional<Duplication> CountDistinctBoards(const Tree& tree, int bound, int threads,
                                               const Limits& limits);

}  // namespace taquin
