#pragma once

#include <string>
#include <vector>

#include "engine/base/status.h"
#include "engine/permutation/move_names.h"

namespace taquin {

inline constexpr size_t kMostTurns = 100'000;

// Parses a scramble in the notation of docs/positions.md, and expands its brackets. `unknown` ends
// the error message for a word that is not among `names`.
absl::StatusOr<std::vector<NamedPower>> ParseTurns(const std::string& text, const MoveNames& names,
                                                   const std::string& unknown);

}  // namespace taquin
