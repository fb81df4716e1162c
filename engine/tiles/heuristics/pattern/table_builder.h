#pragma once

#include "engine/base/resources.h"
#include "engine/tiles/heuristics/pattern/pattern_table.h"

namespace taquin {

// Builds a pattern database by breadth-first search from the goal, one bit an entry. The result
// does not depend on the thread count. Fails only if the deadline passes.
absl::StatusOr<PatternTable> TryBuildPatternTable(const TableSpec& spec,
                                                  const BuildResources& resources);

// Like TryBuildPatternTable, but ignores the deadline.
PatternTable BuildPatternTable(const TableSpec& spec, const BuildResources& resources = {});

// The memory that a build needs beyond the finished database and its PatternSpace.
uint64_t BuildScratchBytes(const TableSpec& spec);

// A rough estimate of the build time on one core.
double BuildCoreSeconds(const TableSpec& spec);

}  // namespace taquin
