#pragma once

#include "solver/tiles/policy/policy.h"

// The policy of `--heuristic auto`. Each size has a ladder of configurations, weakest first.
namespace taquin {

// A board starts on the highest rung in memory, and moves up once its search has taken half the
// time that a higher rung takes to build. So an easy board never waits, and a hard one loses
// little.
Step AutoStep(const Search& search, const Costs& costs);

// For a search that keeps one tree: the configuration that it was begun with, or the highest that
// fits.
Configuration LastingOutfit(const Search& search, const Costs& costs);

Cost CostOfRung(const Configuration& rung, const Search& search, const Costs& costs);
HeuristicChoice BestInMemory(const Search& search, const Costs& costs);

// The highest rung that can be had in that time.
Configuration BestWithin(double seconds, const Search& search, const Costs& costs);

}  // namespace taquin
