#pragma once

#include "engine/search/kernel.h"

namespace taquin {

// Plain recursion, for any board and heuristic. The other kernels are tested against it.
std::unique_ptr<Kernel> MakeReferenceKernel(const SearchTree& tree);

}  // namespace taquin
