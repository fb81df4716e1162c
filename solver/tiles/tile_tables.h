#pragma once

#include "formats/table.h"
#include "solver/solver.h"

// What `taquin tables` does with partitions, which only sliding tiles have.
namespace taquin {

// The built-in partitions, and how many of each one's pattern databases the cache lacks.
absl::StatusOr<Table> ListPresets(Solver& solver);

// Builds the pattern databases of a partition name or file, and their default machine, for the size
// and the goal of `target`. Refuses at once if the cache cannot take them.
absl::Status BuildPartitionTables(const std::string& name, const ReadOptions& target,
                                  Solver& solver);

}  // namespace taquin
