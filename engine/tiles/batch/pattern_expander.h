#pragma once

#include "engine/tiles/batch/shared_expander.h"

namespace taquin {

// Batches for pattern databases, in stages that prefetch for each other. Null for other heuristics.
std::unique_ptr<Expander> MakePatternExpander(KernelKind kind, const SearchTree& tree);
std::unique_ptr<SharedExpander> MakeSharedExpander(KernelKind kind, const SearchTree& tree);

}  // namespace taquin
