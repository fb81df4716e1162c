#pragma once

#include "engine/tiles/batch/shared_expander.h"

namespace taquin {

// An expander for pattern databases, which works in stages that prefetch for later stages. Null for
// other heuristics, or if a partition has more than kMostPatterns patterns.
std::unique_ptr<Expander> MakePatternExpander(KernelKind kind, const SearchTree& tree);
// The expander of a JointSearch; null in the same cases.
std::unique_ptr<SharedExpander> MakeSharedExpander(KernelKind kind, const SearchTree& tree);

}  // namespace taquin
