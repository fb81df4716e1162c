#pragma once

#include <string>
#include <vector>

#include "benchmarks/runner.h"
#include "engine/io/table.h"

namespace taquin {

// One row for each machine: its counts and its branching factors on a board of `size`.
absl::StatusOr<Table> BranchingReport(Size size, const std::vector<std::string>& machines,
                                      Runner& runner);

}  // namespace taquin
