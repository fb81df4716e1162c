#pragma once

#include "engine/search/ida_star.h"

namespace taquin {

// Adds to a solved result the number of shortest solutions that the machine accepts and, with
// `list`, the solutions, sorted. If a limit comes first, the result says so and has no number.
void FindAllSolutions(const Tree& tree, const IdaOptions& options, bool list, SearchResult& result);

}  // namespace taquin
