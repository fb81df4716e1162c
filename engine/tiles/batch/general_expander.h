#pragma once

#include "engine/tiles/batch/expander.h"

namespace taquin {

// Batches for any heuristic with a small state, any board and any machine, without vectors.
std::unique_ptr<Expander> MakeGeneralExpander(const SearchTree& tree);

}  // namespace taquin
