#pragma once

#include <random>

#include "engine/fsm/machine.h"
#include "engine/permutation/permutation_puzzle.h"
#include "engine/permutation/position_space.h"

namespace taquin {

// Random walks that the machine of depth 3 accepts. A seed gives the same ones on every system.
class PuzzleScrambler {
 public:
  static constexpr int kLongest = 300;  // Any such walk fits a line that can be read.

  static absl::StatusOr<PuzzleScrambler> Make(const PermutationPuzzle& puzzle, uint64_t seed);

  Path WalkPath(int moves);
  std::string Walk(int moves) { return machine_.Spell(WalkPath(moves)); }

 private:
  PuzzleScrambler(Machine machine, uint64_t seed) : machine_(std::move(machine)), random_(seed) {}

  Machine machine_;
  std::mt19937_64 random_;
};

// Uniformly random solvable positions. A seed gives the same positions on every system.
class StateScrambler {
 public:
  static absl::StatusOr<StateScrambler> Make(const PermutationPuzzle& puzzle, uint64_t seed);

  Position Next();

 private:
  StateScrambler(const PermutationPuzzle& puzzle, uint64_t seed) : space_(puzzle), random_(seed) {}

  PositionSpace space_;
  PositionSpace::Census census_;
  std::mt19937_64 random_;
};

}  // namespace taquin
