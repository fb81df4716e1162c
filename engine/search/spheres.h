#pragma once

#include <vector>

#include "engine/puzzle/board.h"
#include "engine/search/limits.h"

namespace taquin {

struct Spheres {
  std::vector<uint64_t> boards;                  // at each distance that was finished
  std::vector<Board> farthest;                   // the first few at the last of them
  Limit limit = Limit::kNone;                    // kNone if there are no boards farther out
  std::vector<std::string> farthest_texts = {};  // those boards, or a puzzle's moves to them
};

// Counts the boards around `centre` by breadth-first search.
Spheres CountSpheres(const Board& centre, const Limits& limits, size_t most_farthest = 0);

}  // namespace taquin
