#pragma once

#include "solver/job.h"
#include "solver/search/runner.h"

namespace taquin {

// Works through a list in batches. Each board first gets 20 ms on one thread, and the boards that
// prove hard then get all the threads, one board at a time. Only the caller's thread reads the list
// and hands over records. Requires admitted runs (Runner::Admit) and `job.has_next_now`.
absl::Status RunLongList(const Runner& runner, const NextRun& next, const RunDone& done,
                         const JobOptions& job);

}  // namespace taquin
