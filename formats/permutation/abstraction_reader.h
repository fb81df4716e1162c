#pragma once

#include <istream>

#include "engine/base/status.h"
#include "engine/permutation/vocabulary.h"

namespace taquin {

// A user's domain abstractions, one for each pattern database (see docs/patterns.md). Each gives a
// number (a colour) to every point of the solved state; points of one colour are indistinguishable.
using PointColours = std::vector<std::vector<int>>;
absl::StatusOr<PointColours> ReadAbstractions(std::istream& input, const std::string& name,
                                              const Vocabulary& vocabulary);

// One abstraction as a line that ReadAbstractions reads. A point with the colour -1 is ignored.
std::string SpellAbstraction(const Vocabulary& vocabulary, std::span<const int> colours);

// Serialises abstractions for MPI ranks and checkpoints, as one line of numbers for each.
std::string TextOfColours(const PointColours& tables);
PointColours ColoursOfText(const std::string& text);

}  // namespace taquin
