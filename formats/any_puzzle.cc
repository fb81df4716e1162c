// Loads a puzzle of any domain. This file lists the domains that can be loaded.
#include "formats/any_puzzle.h"

#include <filesystem>

#include "formats/permutation/puzzle_reader.h"
#include "formats/rules/rule_families.h"
#include "formats/rules/rule_reader.h"

namespace taquin {

absl::StatusOr<std::string> PuzzleInterface::GoalToRead(const ReadOptions& options) const {
  if (options.format == InputFormat::kAnnotated || options.format == InputFormat::kPositions)
    return BadInput("--input-format ", kInputFormatNames[options.format], " is for sliding tiles");
  if (options.goal.empty()) return "";
  TAQUIN_ASSIGN_OR_RETURN(const Instance aimed, WithGoal(options));
  return aimed.GoalText();
}

absl::StatusOr<LoadedPuzzle> LoadAnyPuzzle(const PuzzleChoice& choice) {
  // A file wins over a built-in family of the same name.
  std::error_code ignored;
  auto rules = std::filesystem::is_regular_file(choice.name, ignored) ? std::nullopt
                                                                      : RulePuzzleOfFamily(choice);
  if (!rules) {
    std::optional<PsvnFile> psvn;
    const auto permutation = LoadPermutationPuzzle(choice, &psvn);
    if (permutation.ok()) return LoadedPuzzle{*permutation, *permutation};
    if (!psvn) return permutation.status();
    rules = RulePuzzleOf(*psvn, choice);
  }
  TAQUIN_RETURN_IF_ERROR(rules->status());
  return LoadedPuzzle{AnyPuzzleOf(**rules), nullptr, **rules};
}

}  // namespace taquin
