#pragma once

#include "fsmgen/recipe.h"

namespace taquin {

// The word finder for permutation puzzles. The criterion shortlex forbids a word with the same
// effect as a lower word in shortlex order; keep-shortest, as a shorter word; and parent, as the
// empty word. The recipe's moves must be a MoveSet.
std::unique_ptr<WordFinder> MakePuzzleFinder(const MachineRecipe& recipe);

}  // namespace taquin
