#pragma once

#include "engine/permutation/patterns/domain_abstraction.h"

namespace taquin {

// The binary abstractions that pattern databases are composed of. Each tells one set of values from
// the rest: a single value, or the values on an orbit of a few moves or their squares. Of
// abstractions that a symmetry relates, only one is returned. Single values come first, and then
// the most symmetric sets. With a `limit`, no result tells apart values that `limit` merges.
// `subgroups` is roughly how many subgroups are tried.
std::vector<DomainAbstraction> FindBinaryAbstractions(const PuzzleModel& model,
                                                      std::span<const PuzzleSymmetry> symmetries,
                                                      const std::optional<DomainAbstraction>& limit,
                                                      size_t subgroups);

}  // namespace taquin
