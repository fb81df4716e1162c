#include "cli/framework/puzzle_flags.h"

#include <absl/strings/str_split.h>

namespace taquin {

CLI::Option* PuzzleFlags::Declare(CLI::App& command, std::vector<const char*> for_tiles) {
  command_ = &command;
  CLI::Option* const puzzle =
      command
          .add_option("--puzzle", choice_.name,
                      absl::StrCat(kPuzzleNames, ", or a definition file, in place of tiles"))
          ->type_name("NAME|FILE");
  for_tiles_ = std::move(for_tiles);
  const auto split = [this](const std::string& text) {
    choice_.generators = absl::StrSplit(text, ',');
  };
  command.add_option_function<std::string>("--generators", split, "Only these moves, like U,R,F")
      ->type_name("LIST")
      ->needs(puzzle);
  command
      .add_flag("--quarter-turns", choice_.quarter_turns,
                "Only each move and its inverse, not all its powers")
      ->needs(puzzle);
  command
      .add_flag("--as-given", choice_.as_given,
                "Only the moves as they are defined, without powers")
      ->needs(puzzle);
  return puzzle;
}

void PuzzleFlags::DeclareWordsOnly(CLI::App& command) {
  command.add_flag("--words-only", words_only_, "Leave out the rule for commuting moves")
      ->needs("--puzzle");
}

void PuzzleFlags::DeclareOrder(CLI::App& command) {
  const auto split = [this](const std::string& text) { choice_.order = absl::StrSplit(text, ','); };
  command
      .add_option_function<std::string>(
          "--order", split,
          "Order of the moves, like dlru or R,U,F (default: udlr, or the puzzle's own)")
      ->type_name("MOVES");
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PuzzleFlags::Load(Program& program) const {
  if (command_->count("--puzzle") == 0) return std::shared_ptr<const PermutationPuzzle>();
  for (const char* flag : for_tiles_) {
    const CLI::Option* const option = command_->get_option_no_throw(flag);
    if (option != nullptr && option->count() > 0)
      return BadInput(flag, " is for sliding tiles, not ", choice_.name);
  }
  PuzzleChoice choice = choice_;
  choice.reporter = &program.reporter();
  return LoadPuzzle(choice);
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PuzzleFlags::LoadUnlessSized(
    Program& program) const {
  if (command_->count("--puzzle") + command_->count("--size") > 0) return Load(program);
  return BadInput("--size is required, or --puzzle");
}

absl::Status PuzzleFlags::Complete(Program& program, MachineRecipe& recipe, bool needs_size) const {
  TAQUIN_ASSIGN_OR_RETURN(const auto puzzle, needs_size ? LoadUnlessSized(program) : Load(program));
  if (puzzle)
    std::tie(recipe.spec.size, recipe.puzzle) =
        std::pair(kNoBoard, MachinePuzzle{puzzle->moves, !words_only_});
  if (puzzle || choice_.order.empty()) return absl::OkStatus();
  const absl::StatusOr<MoveOrder> order = ParseMoveOrder(absl::StrJoin(choice_.order, ""));
  recipe.spec.order = order.value_or(kMoves);
  return At("--order", order.status());
}

}  // namespace taquin
