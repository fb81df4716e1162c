#pragma once

#include "engine/base/resources.h"
#include "fsmgen/aho_corasick.h"

namespace taquin {

// Minimises an automaton by partition refinement (Moore, 1956): returns, for each row, the first
// row that accepts the same continuations. `depth` is the length of the longest forbidden word.
// Needs kMinimiseBytesPerState for each row, beside the machine table.
absl::StatusOr<HugeArray<uint32_t>> FindEquivalentRows(const StateTable& table, int depth,
                                                       const BuildResources& resources,
                                                       int moves = 4);

inline constexpr uint64_t kMinimiseBytesPerState = 20;

}  // namespace taquin
