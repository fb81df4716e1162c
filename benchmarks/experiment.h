#pragma once

#include <string>
#include <vector>

#include "benchmarks/runner.h"
#include "engine/io/table.h"

namespace taquin {

struct Experiment {
  std::vector<Instance> instances;
  std::vector<Algorithm> algorithms = {Algorithm::kBfs, Algorithm::kIddfs, Algorithm::kIda};
  std::vector<std::string> machines = {"2", "8", "14"};
  RunSettings settings;
};

// Runs every board under every setting, and sums up each setting in one row.
absl::StatusOr<Table> RunExperiment(const Experiment& experiment, Runner& runner);

}  // namespace taquin
