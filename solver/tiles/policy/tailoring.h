#pragma once

#include "solver/tiles/policy/tile_menu.h"

// Decides when `auto` moves up from `funnel` to `tailored`, and on to `bespoke`. Lower levels are
// chosen by the time spent; these two by the time left in the proof, which an upper bound has shown
// by then. `step` is what the search would do otherwise.
namespace taquin {

// `step` is what the search would do otherwise.
Step WithTailoring(const Step& step, const Menu& menu);

// The level above `funnel`, and nothing for any other heuristic. A search this long repays the
// deepest default machine.
std::optional<Level> TailoredAbove(const HeuristicChoice& heuristic, const Menu& menu);

}  // namespace taquin
