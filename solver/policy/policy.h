#pragma once

#include "solver/search/search.h"
#include "solver/store/costs.h"

// Policies are functions from a search and the store's costs to its next step. They read no clock
// and no file.
namespace taquin {

// Asks the policy for the search's outfit, and then the one for its direction.
Step NextStep(const Search& search, const Costs& costs);

// What a search may wait for an outfit that it could do without. Costs are rough, so this is more
// than a policy plans to wait.
inline double PatienceOf(const Search& search) { return 0.75 * search.SecondsLeft(); }

}  // namespace taquin
