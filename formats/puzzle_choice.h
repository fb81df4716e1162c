#pragma once

#include <string>
#include <vector>

#include "engine/base/reporter.h"

namespace taquin {

inline constexpr const char* kPuzzleNames =
    "cube2, cube2-fixed, cube3, pancake-N, burnt-pancake-N, topspin-N-K, hanoi-PEGS-DISCS, "
    "gripper-N";

// What --puzzle and the flags that go with it say.
struct PuzzleChoice {
  std::string name;                          // built in, or a file
  std::vector<std::string> generators = {};  // like "U" or "R2"; none for all
  bool quarter_turns = false;                // a generator and its inverse, not all its powers
  Reporter* reporter = &Reporter::Silent();  // gets notes, such as on rotations that are left out
  // The generators to put first, since a machine depends on the move order.
  std::vector<std::string> order = {};
  bool as_given = false;  // each generator is one move, without its powers
};

}  // namespace taquin
