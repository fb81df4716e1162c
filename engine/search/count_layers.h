#pragma once

#include "engine/search/layers.h"

namespace taquin {

// Counts the states by their distance from the nearest origin, by breadth-first search. Calls
// add_farthest(layers, state, spheres) for up to `most_farthest` states of the last complete layer.
// Requires at least one origin.
template <class Spheres, SearchProblem Problem>
Spheres CountLayers(const Problem& problem, std::span<const typename Problem::State> origins,
                    const Limits& limits, size_t most_farthest, const auto& add_farthest) {
  const StopSignal stop(limits);
  Layers layers(problem, origins);
  Spheres spheres;
  NodeCounts nodes;
  while (spheres.limit == Limit::kNone && layers.LayerSize(layers.depth()) > 0) {
    spheres.boards.push_back(layers.LayerSize(layers.depth()));
    spheres.limit =
        layers.depth() >= limits.max_depth
            ? Limit::kDepth
            : layers.Grow([](const auto&) { return false; }, limits.memory, stop, nodes).limit;
  }
  for (size_t index = 0; index < std::min<size_t>(most_farthest, spheres.boards.back()); ++index)
    add_farthest(layers, layers.At(static_cast<int>(spheres.boards.size()) - 1, index), spheres);
  return spheres;
}

}  // namespace taquin
