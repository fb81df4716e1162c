#pragma once

#include "engine/fsm/machine.h"
#include "engine/permutation/move_set.h"

namespace taquin::verify {

bool Commute(const MoveSet& moves, Move one, Move other);

// The end of a path on which a puzzle's table disagrees with its words and its rule for commuting
// moves, if there is one.
std::optional<Path> FindPuzzleTableMismatch(const Machine& machine);

}  // namespace taquin::verify
