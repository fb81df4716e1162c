#pragma once

#include <istream>
#include <string>

#include "engine/tiles/heuristics/pattern/partition.h"

namespace taquin {

// Reads either form that docs/heuristics.md describes: grids of letters, or `W H N` and N grids of
// tiles. Errors give `name` and the line.
absl::StatusOr<PartitionSet> ReadPartitions(std::istream& input, const std::string& name);

}  // namespace taquin
