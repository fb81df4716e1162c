#include "formats/any_puzzle.h"

#include <filesystem>

#include "engine/base/status.h"
#include "formats/permutation/permutation_source.h"
#include "formats/permutation/puzzle_reader.h"
#include "formats/rules/rule_families.h"
#include "formats/rules/rule_reader.h"
#include "formats/rules/rule_text.h"

namespace taquin {

absl::StatusOr<AnyPuzzle> AnyPuzzle::WithGoal(const std::string& goal) const {
  AnyPuzzle aimed;
  if (rules) {
    TAQUIN_ASSIGN_OR_RETURN(aimed.rules, WithRuleGoal(rules, goal));
  } else {
    TAQUIN_ASSIGN_OR_RETURN(aimed.permutation, WithGoalFlag(permutation, goal));
  }
  return aimed;
}

absl::StatusOr<AnyPuzzle> LoadAnyPuzzle(const PuzzleChoice& choice) {
  // A file wins over a built-in family of the same name.
  std::error_code ignored;
  auto rules = std::filesystem::is_regular_file(choice.name, ignored) ? std::nullopt
                                                                      : RulePuzzleOfFamily(choice);
  if (!rules) {
    std::optional<PsvnFile> psvn;
    const auto permutation = LoadPermutationPuzzle(choice, &psvn);
    if (permutation.ok()) return AnyPuzzle{*permutation};
    if (!psvn) return permutation.status();
    rules = RulePuzzleOf(*psvn, choice);
  }
  TAQUIN_RETURN_IF_ERROR(rules->status());
  return AnyPuzzle{.rules = **rules};
}

}  // namespace taquin
