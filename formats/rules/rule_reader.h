#pragma once

#include <memory>
#include <optional>

#include "engine/rules/rule_puzzle.h"
#include "formats/psvn_file.h"
#include "formats/puzzle_choice.h"

namespace taquin {

// Builds the puzzle of a PSVN file, with the operators and the operator order that `choice` names.
absl::StatusOr<std::shared_ptr<const RulePuzzle>> RulePuzzleOf(const PsvnFile& file,
                                                               const PuzzleChoice& choice,
                                                               RulePuzzle::Extras extras = {});

}  // namespace taquin
