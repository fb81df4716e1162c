#pragma once

#include "engine/base/resources.h"
#include "engine/permutation/patterns/table.h"

namespace taquin {

// The table is the same for any threads. It is OutOfRange, before any long work, if the plan turns
// out to need more than `most_bytes` or cannot be ranked. `name` is for the progress line.
absl::StatusOr<DistanceTable> BuildDistanceTable(const TablePlan& plan, const std::string& name,
                                                 uint64_t most_bytes,
                                                 const BuildResources& resources);

// Roughly, on one core.
double BuildCoreSeconds(uint64_t entries, size_t moves);

}  // namespace taquin
