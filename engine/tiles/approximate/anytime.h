#pragma once

#include "engine/search/options.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// Has a solution at once, and shortens it with beams until the time is up. Between them, IDA*
// raises the lower bound, and ends the search if the two meet. Any limit gives the best so far as
// solved.
SearchResult Anytime(const SearchTree& tree, const IdaOptions& options,
                     const OnImprovement& on_improvement = nullptr);

// One beam of a fixed width. If it gets stuck, the rest of the solution is constructed.
SearchResult FixedBeam(const SearchTree& tree, size_t width, int threads, const Limits& limits);

}  // namespace taquin
