#pragma once

#include "engine/base/resources.h"
#include "engine/tiles/heuristics/pattern/pattern_table.h"

namespace taquin {

// Breadth-first search from the goal, one bit an entry. The result does not depend on the threads.
// Only the deadline makes it fail.
absl::StatusOr<PatternTable> TryBuildPatternTable(const TableSpec& spec,
                                                  const BuildResources& resources);

// The same, whatever the deadline.
PatternTable BuildPatternTable(const TableSpec& spec, const BuildResources& resources = {});

// What a build holds beside the finished table and its space.
uint64_t BuildScratchBytes(const TableSpec& spec);

// A rough figure for one core of today.
double BuildCoreSeconds(const TableSpec& spec);

}  // namespace taquin
