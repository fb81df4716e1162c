#pragma once

#include <span>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// The most memory that a process needs to compile `words` words with `states` states.
uint64_t CompileBytes(uint64_t words, uint64_t states, int moves = 4);

// Builds and minimises the automaton of `words`, which must be sorted, none a factor (substring) of
// another. Fails beforehand if the work would exceed the memory budget.
absl::StatusOr<Machine> CompileMachine(const MachineSpec& spec, std::span<const Word> words,
                                       const BuildResources& resources = {},
                                       const MachinePuzzle& puzzle = {});

}  // namespace taquin
