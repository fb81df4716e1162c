#pragma once

#include <optional>
#include <span>

#include "engine/search/task.h"

namespace taquin {

// Runs a trial A* within the bound of IDA*'s largest iteration, and returns how many times fewer
// nodes A* expands. Returns nothing unless that gain repays the higher cost per node of A*; the
// trial stops as soon as such a gain is out of reach. The last of `iterations` may be unfinished.
std::optional<uint64_t> GainOfAStar(const Task& task, const SolveOptions& options,
                                    std::span<const Iteration> iterations);

}  // namespace taquin
