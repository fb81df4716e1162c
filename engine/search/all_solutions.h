#pragma once

#include "engine/search/ida_star.h"

namespace taquin {

// Adds to a solved result the number of shortest solutions that the machine accepts and, with
// `list`, the solutions, sorted. If a limit is reached first, the result reports it and has no
// count.
void FindAllSolutions(const Tree& tree, const IdaOptions& options, bool list, SearchResult& result);

}  // namespace taquin
