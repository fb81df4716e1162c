#pragma once

#include "engine/tiles/batch/expander.h"

namespace taquin {

// The vector kernel: one node in each 32-bit lane, for Manhattan distance and for h = 0. Returns
// null for other heuristics, boards of over 30 cells and machines of over 2^24 states.
std::unique_ptr<Expander> MakeLaneExpander(KernelKind kind, const SearchTree& tree);

}  // namespace taquin
