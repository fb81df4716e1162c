#pragma once

#include "formats/table.h"
#include "solver/solver.h"

namespace taquin {

struct EstimateJob {
  Request request;
  int bound = -1;  // the one iteration wanted, or else all that are within reach
  int samples = 1500;
  int seed = 1;
};

// Predicts the cost of iterative deepening, with an output row for each board and bound: nodes by
// sampling, and seconds at the rate of a short real search.
absl::StatusOr<Table> EstimateBoards(const std::vector<Instance>& instances, const EstimateJob& job,
                                     Solver& solver);

}  // namespace taquin
