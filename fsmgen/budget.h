#pragma once

#include "fsmgen/recipe.h"

namespace taquin {

// Compiles the subset of the sorted `words` that prunes most within the recipe's max_states. Any
// subset of a safe list is safe.
//
// 1. A word's value is the share of the machine's long paths that it would cut: those that lead to
// it times those that go on from it, over the places where it fits.
// 2. A branch of the words' trie stays if its value exceeds a price for each of its states.
// Bisection finds the lowest price at which the minimal machine fits.
// 3. Steps 1 and 2 run three times, each time valuing the words under the previous machine.
absl::StatusOr<Machine> CompileWithinBudget(const MachineRecipe& recipe,
                                            std::span<const Word> words,
                                            const BuildResources& resources);

}  // namespace taquin
