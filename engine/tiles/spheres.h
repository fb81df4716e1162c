#pragma once

#include <vector>

#include "engine/spheres.h"

namespace taquin {

// Counts the boards at each distance from `centre`, by breadth-first search.
Spheres CountSpheres(const Board& centre, const Limits& limits, size_t most_farthest = 0);

}  // namespace taquin
