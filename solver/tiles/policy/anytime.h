#pragma once

#include "solver/tiles/policy/tile_menu.h"

namespace taquin {

// Whether this is `anytime` with the time to choose tables and an end for its lower bound.
bool ProvesInEarnest(const Request& request);

// The time limit of `anytime` is a promise. So getting its configuration counts, and what would
// take half of the time is left out, even if the request names it.
Step AnytimeStep(const TileMenu& menu);

}  // namespace taquin
