#pragma once

#include <array>

#include "engine/search/ida_star.h"

namespace taquin {

// Moves can be taken back, so a search may run from the goal to the start. The two trees can differ
// in size a hundredfold.
enum class Direction { kForward, kBackward, kAuto };
inline constexpr EnumNames<Direction, 3> kDirectionNames = {"direction",
                                                            {"forward", "backward", "auto"}};

// The puzzle that a search in this direction solves.
inline Puzzle Facing(const Puzzle& puzzle, Direction direction) {
  return direction == Direction::kBackward ? Puzzle{puzzle.goal, puzzle.start} : puzzle;
}

// Turns the solutions of a backward search into moves from start to goal.
void TurnAround(SearchResult& result);

// A search that has begun.
struct HeadStart {
  Direction direction = Direction::kForward;
  IdaState state;
};

// Runs the early iterations from both ends, bound by bound, and gives the end with the smaller
// tree. Unless a limit cuts it short, the choice rests on completed counts alone, and so is the
// same for every kernel and thread count. `begun` is the state of the forward search.
HeadStart Race(const SearchTree& forward, const SearchTree& backward, IdaOptions options,
               IdaState begun = {});

}  // namespace taquin
