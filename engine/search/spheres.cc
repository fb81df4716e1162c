#include "engine/search/spheres.h"

#include "engine/search/layers.h"
#include "engine/search/tile_problem.h"

namespace taquin {

Spheres CountSpheres(const Board& centre, const Limits& limits, size_t most_farthest) {
  return WithPackedBoard(centre.size, [&]<class Packed>(Packed) {
    const TileProblem<Packed> problem({centre, centre});
    const StopSignal stop(limits);
    Layers layers(problem, problem.Start());
    Spheres spheres;
    NodeCounts nodes;
    while (spheres.limit == Limit::kNone && !layers.Layer(layers.depth()).empty()) {
      spheres.boards.push_back(layers.Layer(layers.depth()).size());
      spheres.limit =
          layers.depth() >= limits.max_depth
              ? Limit::kDepth
              : layers.Grow([](const Packed&) { return false; }, limits.memory, stop, nodes).limit;
    }
    for (const Packed& board : layers.Layer(static_cast<int>(spheres.boards.size()) - 1)) {
      if (spheres.farthest.size() == most_farthest) break;
      spheres.farthest.push_back(board.Unpack(centre.size));
    }
    return spheres;
  });
}

}  // namespace taquin
