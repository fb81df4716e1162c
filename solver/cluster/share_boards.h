#pragma once

#include "solver/cluster/cluster.h"
#include "solver/job.h"

namespace taquin {

// Gives each run to the next rank that is free, this one included, and hands the records to `done`
// in the order of their runs. Stops at the first error.
absl::Status ShareBoards(const Runner& runner, Cluster& cluster, const NextRun& next,
                         const RunDone& done, const JobOptions& job);

}  // namespace taquin
