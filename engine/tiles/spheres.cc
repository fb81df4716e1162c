#include "engine/tiles/spheres.h"

#include "engine/search/count_layers.h"
#include "engine/tiles/tile_problem.h"

namespace taquin {

Spheres CountSpheres(const Board& centre, const Limits& limits, size_t most_farthest) {
  return WithPackedBoard(centre.size, [&]<class Packed>(Packed) {
    const TileProblem<Packed> problem({centre, centre});
    return CountLayers<Spheres>(
        problem, {&problem.Start(), 1}, limits, most_farthest,
        [&](const auto& /*layers*/, const Packed& board, Spheres& spheres) {
          spheres.farthest.push_back(board.Unpack(centre.size));
          spheres.farthest_texts.push_back(ToString(spheres.farthest.back()));
        });
  });
}

}  // namespace taquin
