#pragma once

#include "solver/cluster/cluster.h"

namespace taquin {

// Gives each run to the next rank that is free, this one included, and hands the records to `done`
// in the order of their runs. `early`, if given, gets each
// one as it comes. Stops at the first error.
absl::Status ShareBoards(const Runner& runner, Cluster& cluster, const NextRun& next,
                         const RunDone& done, const RunDone& early);

}  // namespace taquin
