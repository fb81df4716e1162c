#pragma once

#include "engine/tiles/batch/expander.h"

namespace taquin {

// Depth-first search by batches of nodes: the one driver for every expander.
std::unique_ptr<Kernel> MakeBatchKernel(KernelKind kind, const SearchTree& tree,
                                        std::unique_ptr<Expander> expander);

}  // namespace taquin
