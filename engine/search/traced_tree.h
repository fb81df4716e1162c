#pragma once

#include "engine/search/task.h"

namespace taquin {

// The task's tree, whose kernels give options.tracer a full trace. A search of the tree must not be
// split.
std::unique_ptr<Tree> MakeTracedTree(const Task& task, const SolveOptions& options);

}  // namespace taquin
