#pragma once

#include <functional>

#include "engine/permutation/permutation_puzzle.h"
#include "engine/search/task.h"
#include "engine/spheres.h"

namespace taquin {

// The task of solving `start`, which must have a value for each point of the puzzle. The puzzle
// must outlive the task. Without a heuristic, ID-DFS gives the shortest solution that is first in
// the order of the moves, for any number of threads.
std::unique_ptr<Task> TaskOf(const PermutationPuzzle& puzzle, const Position& start,
                             KernelKind kernel = KernelKind::kAuto,
                             std::optional<bool> solvable = std::nullopt);

// As Solve, for a permutation puzzle. Without a heuristic kIda becomes kIddfs, and without a
// machine no move is pruned.
absl::StatusOr<SearchResult> SolvePosition(const PermutationPuzzle& puzzle, const Position& start,
                                           SolveOptions options = {});

// Counts the positions at each distance from `centre`, which must have a value for each point of
// the puzzle. The goals play no part.
Spheres CountSpheres(const PermutationPuzzle& puzzle, const Position& centre, const Limits& limits,
                     size_t most_farthest = 0);

// Counts the positions at each distance to the nearest goal. A farthest position is written as a
// scramble where possible, otherwise by `spell`, and without `spell` is left out.
Spheres CountSpheresOfGoals(const PermutationPuzzle& puzzle, const Limits& limits,
                            size_t most_farthest = 0,
                            const std::function<std::string(const Position&)>& spell = nullptr);

}  // namespace taquin
