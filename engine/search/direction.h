#pragma once

#include <array>

#include "engine/fsm/move_space.h"
#include "engine/search/ida_star.h"

namespace taquin {

// Where moves are invertible, a search may run from the goal to the start. The forward and backward
// trees can differ in size a hundredfold.
enum class Direction { kForward, kBackward, kAuto };
inline constexpr EnumNames<Direction, 3> kDirectionNames = {"direction",
                                                            {"forward", "backward", "auto"}};

// Turns the solutions of a backward search into moves from start to goal.
void TurnAround(const MoveSpace& space, SearchResult& result);

// How far a search has come from each end.
struct BothEnds {
  IdaState forward;
  IdaState backward;

  IdaState& From(Direction direction) {
    return direction == Direction::kBackward ? backward : forward;
  }
};

struct Standing {
  Direction leader;
  bool decided;  // If false, a later Race can resume from the same BothEnds.
};

// Runs the early IDA* iterations in both directions, bound by bound, to find the direction with the
// smaller tree. The decision rests only on the node counts of completed iterations, and so is the
// same for every kernel and thread count, however often the race is interrupted.
Standing Race(const Tree& forward, const Tree& backward, IdaOptions options, BothEnds& ends);

}  // namespace taquin
