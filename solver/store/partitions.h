#pragma once

#include <optional>
#include <span>

#include "engine/base/embedded.h"
#include "engine/heuristics/pattern/partition.h"
#include "solver/choices.h"

namespace taquin {

// The partitions in databases/.
std::span<const EmbeddedFile> BuiltInPartitions();

// Of a heuristic that uses tables. Strips need `size`.
absl::StatusOr<PartitionSet> FindPartitions(const HeuristicChoice& choice,
                                            std::optional<Size> size);

}  // namespace taquin
