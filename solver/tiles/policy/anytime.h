#pragma once

#include "solver/tiles/policy/tile_menu.h"

namespace taquin {

// Whether the request is `anytime` under `auto` with the time (a limit of a minute or more) to
// choose pattern databases and an end for its lower bound.
bool ProvesInEarnest(const Request& request);

// The next step of `anytime`, whose time limit is strict. Getting the configuration counts against
// the limit, and what would take half of the time is left out, even if the request names it.
Step AnytimeStep(const TileMenu& menu);

}  // namespace taquin
