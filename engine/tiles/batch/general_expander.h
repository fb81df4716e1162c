#pragma once

#include "engine/tiles/batch/expander.h"

namespace taquin {

// A scalar expander for any machine. Returns null if the heuristic's state is over 16 bytes or the
// board has over 30 cells.
std::unique_ptr<Expander> MakeGeneralExpander(const SearchTree& tree);

}  // namespace taquin
