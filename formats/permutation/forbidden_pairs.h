#pragma once

#include "formats/permutation/definition.h"

namespace taquin {

// Refuses ksolve's forbidden move pairs if they might lengthen a solution. The pairs are safe if a
// machine of depth 2, under some order of the moves, forbids them all: the lexicographically least
// shortest solution then contains none of them.
absl::Status CheckForbiddenPairs(const std::vector<PuzzleDefinition::ForbiddenPair>& pairs,
                                 const MoveSet& moves, const Vocabulary& vocabulary);

}  // namespace taquin
