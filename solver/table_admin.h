#pragma once

#include "formats/table.h"
#include "solver/solver.h"

namespace taquin {

// Lists the machines, generator levels and pattern databases in the cache.
Table ListCache(const Cache& cache);

// Builds the pattern databases of a heuristic for the instance's goal, and returns lines that say
// what was chosen. Refuses at once if the cache cannot take them.
absl::StatusOr<std::string> BuildTables(const HeuristicChoice& choice, const Instance& instance,
                                        Solver& solver);

// Checks each file's hash, and with `rebuild` compares pattern databases with a new build. Adds a
// row for each file to `report`, and fails if any is bad.
absl::Status VerifyCache(const Cache& cache, bool rebuild, const BuildResources& resources,
                         Table& report);

// Removes the named files, or all of Taquin's if there are no names. Returns the bytes freed.
absl::StatusOr<uint64_t> ClearCache(const Cache& cache, const std::vector<std::string>& names);

}  // namespace taquin
