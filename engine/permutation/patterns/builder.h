#pragma once

#include "engine/base/resources.h"
#include "engine/permutation/patterns/table.h"

namespace taquin {

// Builds the pattern database of a plan by backward BFS from the goals. The result is the same for
// any number of threads. Returns OutOfRange, before any long work, if the database turns out to
// need more than `most_bytes` or its patterns cannot be ranked. `name` becomes the database's name,
// which the progress line shows.
absl::StatusOr<DistanceTable> BuildDistanceTable(const TablePlan& plan, const std::string& name,
                                                 uint64_t most_bytes,
                                                 const BuildResources& resources);

// Roughly how long BuildDistanceTable takes on one core.
double BuildCoreSeconds(uint64_t entries, size_t moves);

}  // namespace taquin
