#pragma once

#include "fsmgen/recipe.h"

namespace taquin {

// Compiles those of the sorted `words` that prune most within the recipe's minimal states. Any
// subset of a safe list is safe. docs/pruning.md has the method.
absl::StatusOr<Machine> CompileWithinBudget(const MachineRecipe& recipe,
                                            std::span<const Word> words,
                                            const BuildResources& resources);

}  // namespace taquin
