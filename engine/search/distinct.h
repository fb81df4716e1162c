#pragma once

#include <optional>

#include "engine/search/tree.h"

namespace taquin {

// How many of an iteration's expansions perfect duplicate pruning would leave.
struct Duplication {
  uint64_t expanded = 0;
  uint64_t boards = 0;  // distinct positions among the expanded nodes
  double error = 0;     // the standard error of `boards`, as a share of it; 0 if it is exact
};

// Visits every node of the iteration with that bound. Distinct positions are counted exactly while
// they fit limits.memory, and otherwise by HyperLogLog (Flajolet and others, 2007). Returns nothing
// after a time limit or an interrupt.
std::optional<Duplication> CountDistinctBoards(const Tree& tree, int bound, int threads,
                                               const Limits& limits);

}  // namespace taquin
