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
    while (spheres.limit == Limit::kNone && layers.LayerSize(layers.depth()) > 0) {
      spheres.boards.push_back(layers.LayerSize(layers.depth()));
      spheres.limit =
          layers.depth() >= limits.max_depth
              ? Limit::kDepth
              : layers.Grow([](const Packed&) { return false; }, limits.memory, stop, nodes).limit;
    }
    for (size_t index = 0; index < std::min<size_t>(most_farthest, spheres.boards.back());
         ++index) {
      spheres.farthest.push_back(
          layers.At(static_cast<int>(spheres.boards.size()) - 1, index).Unpack(centre.size));
    }
    return spheres;
  });
}

}  // namespace taquin
