#pragma once

#include "engine/permutation/patterns/domain_abstraction.h"

namespace taquin {

// The binary abstractions that tables are made of: single values, and the sets of points that a few
// moves or their squares keep together. Of those that a symmetry relates it gives one, and the most
// symmetric come first. With a `limit`, they tell apart no more than that does.
std::vector<DomainAbstraction> FindBinaryAbstractions(const PuzzleModel& model,
                                                      std::span<const PuzzleSymmetry> symmetries,
                                                      const std::optional<DomainAbstraction>& limit,
                                                      size_t subgroups);

}  // namespace taquin
