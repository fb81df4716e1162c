#pragma once

#include "engine/tiles/batch/expander.h"

namespace taquin {

// A kernel that searches depth-first in batches of nodes. The expander supplies the node format and
// the expansion, and must have been made for the same tree.
std::unique_ptr<Kernel> MakeBatchKernel(KernelKind kind, const SearchTree& tree,
                                        std::unique_ptr<Expander> expander);

}  // namespace taquin
