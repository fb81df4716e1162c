#pragma once

#include "engine/base/deadline.h"
#include "fsmgen/aho_corasick.h"

namespace taquin {

// The product of an automaton with the rule for commuting moves, which rejects `b u a` if a comes
// before b and commutes with b and with all of u. `a b u` does the same and is lower in shortlex
// order. Rows come in breadth-first order.
absl::StatusOr<StateTable> WithCommutingRule(const StateTable& words, const MoveSpace& moves,
                                             uint64_t memory, const Deadline& deadline);

}  // namespace taquin
