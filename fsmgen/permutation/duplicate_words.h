#pragma once

#include "fsmgen/recipe.h"

namespace taquin {

// Finds the words that have the effect of a lower one in shortlex order, or of a shorter one under
// the rule keep-shortest, or of none under the rule parent.
std::unique_ptr<WordFinder> MakePuzzleFinder(const MachineRecipe& recipe);

}  // namespace taquin
