#pragma once

#include "engine/permutation/patterns/colouring.h"

namespace taquin {

// The two-colourings that tables are made of: single values, and the sets of points that a few
// moves or their squares keep together. Of those that a symmetry relates it gives one, and the most
// symmetric come first. With a `limit`, they tell apart no more than that does.
std::vector<Colouring> FindPlanes(const PuzzleModel& model,
                                  std::span<const PuzzleSymmetry> symmetries,
                                  const std::optional<Colouring>& limit, size_t subgroups);

}  // namespace taquin
