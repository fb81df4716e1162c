#pragma once

#include <optional>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"
#include "engine/tiles/board.h"

namespace taquin::verify {

// A board that no accepted path reaches in its true distance from the start.
struct LostBoard {
  Board start;
  Board board;
  Path path;  // a shortest one, accepted up to its last move
};

struct Coverage {
  int depth = 0;  // reached from every cell
  bool exhaustive = true;
  uint64_t boards = 0;
  std::optional<LostBoard> lost;
};

// Compares the machine with breadth-first search from every cell of the blank. Without a depth, the
// search goes as deep as a few seconds allow, which is exhaustive on boards up to 3x3.
absl::StatusOr<Coverage> CheckCoverage(const Machine& machine, Size size, std::optional<int> depth,
                                       const BuildResources& resources = {});

}  // namespace taquin::verify
