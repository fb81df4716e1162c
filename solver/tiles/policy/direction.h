#pragma once

#include "solver/tiles/policy/tile_menu.h"

namespace taquin {

// Whether the request leaves the choice of an end to a race.
bool MayRace(const Request& request);

// The ends that a search needs a heuristic for from its first step; kAuto stands for both.
Direction EndsOf(const Request& request);

// Gives a step its way. Unless the request names one, only `--heuristic auto` races the two ends:
// on its last level, once the search has taken half the time that the start's tables take to get.
Step WithWay(Step step, const Search& search, const Costs& costs);

}  // namespace taquin
