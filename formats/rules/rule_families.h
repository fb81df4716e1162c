#pragma once

#include <memory>
#include <optional>

#include "engine/rules/rule_puzzle.h"
#include "formats/puzzle_choice.h"

namespace taquin {

// Builds hanoi-PEGS-DISCS or gripper-N; nothing for another name. The variables and the operator
// order match PSVN's own files, so that PSVN's lists of positions can be read.
std::optional<absl::StatusOr<std::shared_ptr<const RulePuzzle>>> RulePuzzleOfFamily(
    const PuzzleChoice& choice);

}  // namespace taquin
