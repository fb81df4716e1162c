#pragma once

#include "solver/policy/policy.h"

namespace taquin {

// The time limit of `anytime` is a promise. So getting its outfit counts, and what would take half
// of the time is left out, even if the request names it.
Step AnytimeStep(const Search& search, const Costs& costs);

}  // namespace taquin
