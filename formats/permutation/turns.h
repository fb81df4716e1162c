#pragma once

#include <string>
#include <vector>

#include "engine/base/status.h"
#include "engine/permutation/move_names.h"

namespace taquin {

inline constexpr size_t kMostTurns = 100'000;

// The notation of scrambles in docs/positions.md, with its brackets multiplied out. `unknown` ends
// the message about a word that is none of `names`.
absl::StatusOr<std::vector<NamedPower>> ParseTurns(const std::string& text, const MoveNames& names,
                                                   const std::string& unknown);

}  // namespace taquin
