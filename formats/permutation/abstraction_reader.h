#pragma once

#include <istream>

#include "engine/base/status.h"
#include "engine/permutation/vocabulary.h"

namespace taquin {

// A user's tables, as docs/patterns.md describes them. Each gives a number to each point of the
// solved state, and equal ones look alike.
using PointColours = std::vector<std::vector<int>>;
absl::StatusOr<PointColours> ReadAbstractions(std::istream& input, const std::string& name,
                                              const Vocabulary& vocabulary);

// One table as a line of such a file. A point with the colour -1 is ignored.
std::string SpellAbstraction(const Vocabulary& vocabulary, std::span<const int> colours);

// A line of numbers for each, which is how other ranks and checkpoints get them.
std::string TextOfColours(const PointColours& tables);
PointColours ColoursOfText(const std::string& text);

}  // namespace taquin
