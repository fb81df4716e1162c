#pragma once

#include "solver/tiles/policy/tile_menu.h"

namespace taquin {

// Whether the request leaves the choice of an end to a race.
bool MayRace(const Request& request);

// The ends that a search needs a heuristic for from its first step; kAuto stands for both.
Direction EndsOf(const Request& request);

// Sets the step's Way. Unless the request names a direction, only `--heuristic auto` races the two
// ends: on its last level, once the search has taken half the time needed to get the pattern
// databases of the backward end.
Step WithWay(Step step, const Search& search, const Costs& costs);

}  // namespace taquin
