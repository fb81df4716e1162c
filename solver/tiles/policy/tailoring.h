#pragma once

#include "solver/tiles/policy/policy.h"

// When `auto` moves up from `funnel` to `tailored`, and on to `bespoke`. The rungs below are
// climbed by the time spent; these by the time that is left, which an upper bound has shown by
// then.
namespace taquin {

// `step` is what the search would do otherwise.
Step WithTailoring(const Step& step, const Search& search, const Costs& costs);

// Nothing unless the configuration has `funnel`. A search this long repays the deepest default
// machine.
std::optional<Configuration> TailoredAbove(const Configuration& configuration, const Search& search,
                                           const Costs& costs);

}  // namespace taquin
