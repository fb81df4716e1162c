#pragma once

#include <memory>

#include "engine/rules/rule_puzzle.h"
#include "fsmgen/recipe.h"

namespace taquin {

// The word finder for a RulePuzzle. A word is forbidden if it has a *witness*: a lower word in
// shortlex order that costs no more, is legal wherever the word is, and has the same effect there
// (Burch and Holte, 2012). Under the criterion keep-shortest the witness must be shorter and
// cheaper, and under the criterion parent it must be empty.
std::unique_ptr<WordFinder> MakeRuleFinder(const MachineRecipe& recipe);

// The default depth: at least 2, and as deep as a moment allows. Only the operators determine it.
int UsualDepthOf(const RulePuzzle& puzzle);

}  // namespace taquin
