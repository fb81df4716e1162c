#pragma once

#include "formats/permutation/definition.h"

namespace taquin {

// Refuses pairs that might make a solution longer. They cannot if a machine of depth 2, in some
// order of the moves, forbids them all: the least shortest solution then has none of them.
absl::Status CheckForbiddenPairs(const std::vector<PuzzleDefinition::ForbiddenPair>& pairs,
                                 const MoveSet& moves, const Vocabulary& vocabulary);

}  // namespace taquin
