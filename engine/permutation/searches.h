#pragma once

#include <functional>

#include "engine/permutation/permutation_puzzle.h"
#include "engine/search/task.h"
#include "engine/spheres.h"

namespace taquin {

// The search of a position that has the points of the puzzle, which outlives it. Of the shortest
// solutions it gives the first in the order of the moves, for any number of threads.
std::unique_ptr<Task> TaskOf(const PermutationPuzzle& puzzle, const Position& start,
                             KernelKind kernel = KernelKind::kAuto,
                             std::optional<bool> solvable = std::nullopt);

// As Solve. Without a heuristic kIda is kIddfs, and without a machine that skips nothing.
absl::StatusOr<SearchResult> SolvePosition(const PermutationPuzzle& puzzle, const Position& start,
                                           SolveOptions options = {});

// Counts the positions by the moves that lead to them from `centre`, which has the puzzle's points.
// The goals play no part.
Spheres CountSpheres(const PermutationPuzzle& puzzle, const Position& centre, const Limits& limits,
                     size_t most_farthest = 0);

// Counts the positions by the moves that they need, to the nearest goal. The farthest are given as
// scrambles where one can make them. The others are given by `spell`, or else left out.
Spheres CountSpheresOfGoals(const PermutationPuzzle& puzzle, const Limits& limits,
                            size_t most_farthest = 0,
                            const std::function<std::string(const Position&)>& spell = nullptr);

}  // namespace taquin
