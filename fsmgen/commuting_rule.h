#pragma once

#include "engine/base/deadline.h"
#include "fsmgen/aho_corasick.h"

namespace taquin {

// The product of the automaton `words` with the rule for commuting moves. That rule rejects `b u a`
// if move a is ordered before move b and commutes with b and with all of the word u, since `a b u`
// has the same effect and is lower in shortlex order. Rows come in breadth-first order.
absl::StatusOr<StateTable> WithCommutingRule(const StateTable& words, const MoveSpace& moves,
                                             uint64_t memory, const Deadline& deadline);

}  // namespace taquin
