#pragma once

#include "engine/fsm/machine.h"
#include "engine/storage/cache.h"

namespace taquin {

// The machine of the words of up to `depth` moves that have the effect of a lower one in shortlex
// order. It is the same for any number of threads and any budget that it fits.
absl::StatusOr<Machine> GeneratePuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                              const BuildResources& resources = {});
// The same, built only if the cache lacks it.
absl::StatusOr<Machine> CachedPuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                            const Cache& cache,
                                            const BuildResources& resources = {});

// Forbids only the move that undoes the last.
absl::StatusOr<Machine> ParentMachine(const std::shared_ptr<const MoveSet>& moves);

// "cube3-0123456789abcdef-commuting-5.fsm"
std::string PuzzleMachineFileName(const MachinePuzzle& puzzle, int depth);

// As deep as a moment allows.
int UsualPuzzleDepth(const MoveSet& moves);

}  // namespace taquin
