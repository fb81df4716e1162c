#pragma once

#include "engine/permutation/move_set.h"
#include "fsmgen/generate.h"

namespace taquin {

// The machine that forbids each word of up to `depth` moves with the same effect as a lower word in
// shortlex order. The machine is the same for any number of threads and any sufficient memory.
inline absl::StatusOr<Machine> GeneratePuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                                     const BuildResources& resources = {}) {
  if (puzzle.moves == nullptr || puzzle.moves->on_board()) return BadInput("the puzzle is null");
  return BuildMachine({{{}, depth}, puzzle}, resources);
}
// As GeneratePuzzleMachine, but builds the machine only if the cache lacks it.
inline absl::StatusOr<Machine> CachedPuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                                   const Cache& cache,
                                                   const BuildResources& resources = {}) {
  if (puzzle.moves == nullptr || puzzle.moves->on_board()) return BadInput("the puzzle is null");
  return LoadOrBuildMachine({{{}, depth}, puzzle}, cache, resources);
}

}  // namespace taquin
