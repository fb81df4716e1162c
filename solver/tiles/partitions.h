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

// The partitions of a heuristic that uses pattern databases. `strips` needs `size`.
absl::StatusOr<PartitionSet> FindPartitions(const HeuristicChoice& choice,
                                            std::optional<Size> size);

// The pattern databases that the heuristic needs for all the goals, of which there must be at least
// one. For `tailored` they are the pool within the budget.
absl::StatusOr<std::vector<TableSpec>> TablesFor(const HeuristicChoice& choice,
                                                 std::span<const Board> goals, uint64_t budget);

}  // namespace taquin
