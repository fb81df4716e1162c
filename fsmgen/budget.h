#pragma once

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// Compiles those of the sorted `words` that prune most within spec.max_states minimal states. Any
// subset of a safe list is safe. docs/pruning.md has the method.
absl::StatusOr<Machine> CompileWithinBudget(const MachineSpec& spec, std::span<const Word> words,
                                            const BuildResources& resources);

}  // namespace taquin
