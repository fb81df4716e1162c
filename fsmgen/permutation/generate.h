#pragma once

#include "engine/permutation/move_set.h"
#include "fsmgen/generate.h"

namespace taquin {

// The machine of the words of up to `depth` moves that have the effect of a lower one in shortlex
// order. It is the same for any number of threads and any budget that it fits.
inline absl::StatusOr<Machine> GeneratePuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                                     const BuildResources& resources = {}) {
  if (puzzle.moves == nullptr || puzzle.moves->on_board()) return BadInput("the puzzle is null");
  return BuildMachine({{{}, depth}, puzzle}, resources);
}
// The same, built only if the cache lacks it.
inline absl::StatusOr<Machine> CachedPuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                                   const Cache& cache,
                                                   const BuildResources& resources = {}) {
  if (puzzle.moves == nullptr || puzzle.moves->on_board()) return BadInput("the puzzle is null");
  return LoadOrBuildMachine({{{}, depth}, puzzle}, cache, resources);
}

}  // namespace taquin
