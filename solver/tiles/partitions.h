#pragma once

#include <optional>
#include <span>

#include "engine/base/embedded.h"
#include "engine/tiles/board.h"
#include "engine/tiles/heuristics/pattern/partition.h"
#include "solver/choices.h"

namespace taquin {

// The partitions in databases/.
std::span<const EmbeddedFile> BuiltInPartitions();

// Of a heuristic that uses tables. Strips need `size`.
absl::StatusOr<PartitionSet> FindPartitions(const HeuristicChoice& choice,
                                            std::optional<Size> size);

// The tables that it needs for all the goals. For `tailored` that is the pool within the budget.
absl::StatusOr<std::vector<TableSpec>> TablesFor(const HeuristicChoice& choice,
                                                 std::span<const Board> goals, uint64_t budget);

}  // namespace taquin
