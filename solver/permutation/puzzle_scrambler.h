#pragma once

#include <random>

#include "engine/fsm/machine.h"
#include "engine/permutation/permutation_puzzle.h"

namespace taquin {

// Random walks that the machine of depth 3 accepts. A seed gives the same ones on every system.
class PuzzleScrambler {
 public:
  static constexpr int kLongest = 300;  // Any such walk fits a line that can be read.

  static absl::StatusOr<PuzzleScrambler> Make(const PermutationPuzzle& puzzle, uint64_t seed);

  // As ScrambleReader takes it.
  std::string Walk(int moves);

 private:
  PuzzleScrambler(Machine machine, uint64_t seed) : machine_(std::move(machine)), random_(seed) {}

  Machine machine_;
  std::mt19937_64 random_;
};

}  // namespace taquin
