#pragma once

#include "engine/search/direction.h"
#include "engine/search/task.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// The puzzle that a search in this direction solves.
inline Puzzle Facing(const Puzzle& puzzle, Direction direction) {
  return direction == Direction::kBackward ? Puzzle{puzzle.goal, puzzle.start} : puzzle;
}

// The task of searching `puzzle` from the given end. The puzzle must outlive the task.
std::unique_ptr<Task> TaskOf(const Puzzle& puzzle, Direction end = Direction::kForward);

// Checks the puzzle, answers at once if it is unsolvable, searches, and replays the solution.
// Reaching a limit is a result, not an error.
inline absl::StatusOr<SearchResult> Solve(const Puzzle& puzzle, const SolveOptions& options = {}) {
  return SolveTask(*TaskOf(puzzle), options);
}

}  // namespace taquin
