#pragma once

#include "engine/search/options.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// Anytime search: constructs a solution at once, then shortens it with beam searches until the time
// is up. Between the beams, IDA* raises the lower bound, and the search ends if that bound meets
// the solution's length. At any limit, the best solution so far is returned as solved.
SearchResult Anytime(const SearchTree& tree, const IdaOptions& options,
                     const OnImprovement& on_improvement = nullptr);

// One beam search of fixed width. If the beam stalls, ConstructSolution finishes the path.
SearchResult FixedBeam(const SearchTree& tree, size_t width, int threads, const Limits& limits);

}  // namespace taquin
