#pragma once

#include "engine/permutation/permutation_puzzle.h"
#include "formats/any_puzzle.h"

// Permutation puzzles as an AnyPosition and as a PuzzleInterface.
namespace taquin {

Instance InstanceOf(Scrambled scrambled);

// Both functions require an instance of a permutation puzzle.
const Scrambled& ScrambledIn(const Instance& instance);
inline const PermutationPuzzle& PermutationPuzzleIn(const Instance& instance) {
  return *ScrambledIn(instance).puzzle;
}

}  // namespace taquin
