#pragma once

#include <optional>
#include <span>

#include "engine/search/task.h"

namespace taquin {

// How many times fewer nodes A* expands than IDA* did in its largest iteration, within that
// iteration's bound. Nothing unless the gain is large enough to repay the slower nodes of A*; the
// trial stops as soon as it cannot be. The last of `iterations` may be unfinished.
std::optional<uint64_t> GainOfAStar(const Task& task, const SolveOptions& options,
                                    std::span<const Iteration> iterations);

}  // namespace taquin
