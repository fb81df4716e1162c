#pragma once

#include "solver/policy/menu.h"

// The policy of `--heuristic auto` and of the default machine, for every domain. These functions
// see only the menu, with its search and its costs: they read no clock and no file, and they build
// and search nothing.
namespace taquin {

// The search's next step, going forward.
//
// Under `auto`, a search moves up to a level once the searches for its goal have taken half as long
// as that level takes to get. As in the ski-rental problem, an easy position thus never waits, and
// a hard one loses only a constant factor. Any other search chooses once.
Step PlanStep(const Menu& menu);

// The best default machine whose cost passes Cost::PaysWithin(seconds), or else the menu's last.
MachineChoice BestMachineWithin(double seconds, bool with_databases, const Menu& menu);
// The duplicate control that the request names, or else the checkpoint's, or else
// BestMachineWithin.
DuplicateControl DuplicatesWithin(double seconds, bool with_databases, const Menu& menu);

Cost CostOfLevel(const Level& level, const Menu& menu);
// The level's heuristic, with its own machine or else as DuplicatesWithin says.
Configuration ConfigurationOf(const Level& level, const Menu& menu, double seconds = kForEver);

// Tells the user that a search changes its heuristic. Requires a search with a configuration.
std::string NoteOfMovingUp(const Search& search, const HeuristicChoice& to);

}  // namespace taquin
