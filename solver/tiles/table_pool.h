#pragma once

#include <cstdint>
#include <vector>

#include "engine/tiles/heuristics/pattern/partition.h"

// The pool is the pattern databases that `tailored` chooses from: those of all connected 6-6-6-6
// partitions of this size.
namespace taquin {

inline constexpr Size kTailoredSize = {5, 5};

// As many of the pool's databases as fit in `memory` beside a search and so many designs, the most
// useful first. The databases of `funnel` are always included.
std::vector<TableSpec> PoolWithin(uint64_t memory, int designs = 0);
// The memory for the smallest pool, that of `funnel`, with room for a build and a search.
uint64_t LeastPoolBytes();

// The partitions that a pool can make for a goal with its blank in `blank`.
std::vector<Partition> CandidatesFrom(const std::vector<TableSpec>& pool, int blank);

}  // namespace taquin
