#pragma once

#include <optional>
#include <span>

#include "engine/fsm/machine.h"

namespace taquin::verify {

// Checks the machine table against the forbidden words and the rule for commuting moves. Returns
// the end of a path on which they disagree, if any. If the machine has that rule, `commuting` must
// have, for each move, a bit for each move that commutes with it.
std::optional<Path> FindPuzzleTableMismatch(const Machine& machine,
                                            std::span<const uint64_t> commuting = {});

}  // namespace taquin::verify
