#pragma once

#include "solver/search/runner.h"

namespace taquin {

// A permutation puzzle has no tables to choose and one end to search from, so its search is one
// step: fetch the machine, and solve.
absl::StatusOr<RunRecord> RunScrambled(const Run& asked, const Runner& runner);

// Before anything is built.
absl::Status CheckRequestSuits(const PermutationPuzzle& puzzle, const Request& request);

// The machine that a request means for this puzzle.
MachineChoice MachineForPuzzle(const MachineChoice& asked, const PermutationPuzzle& puzzle);

// What `compare` and `branching` take unless they are told: depth 2, the usual one, and one
// between.
std::vector<MachineChoice> MachinesToCompare(const PermutationPuzzle& puzzle);

}  // namespace taquin
