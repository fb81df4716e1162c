#pragma once

#include "engine/search/limits.h"
#include "engine/tiles/board.h"

namespace taquin {

// The result of CountLayers, in any domain. A *sphere* is a layer of breadth-first search: the
// positions at one distance from the origin.
struct Spheres {
  std::vector<uint64_t> boards;                  // the size of each completed layer
  std::vector<Board> farthest;                   // tiles only: the first few of the last layer
  Limit limit = Limit::kNone;                    // kNone if there are no boards farther out
  std::vector<std::string> farthest_texts = {};  // those boards, or a puzzle's moves to them
  bool lead_outward = false;  // whether distance is from the origin to a position, not the reverse
};

}  // namespace taquin
