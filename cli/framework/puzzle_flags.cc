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

void PuzzleFlags::DeclareFrom(CLI::App& command, std::string& state) {
  command
      .add_option("--from", state,
                  "For rules with tests: the state to count from (default: the first goal)")
      ->type_name("STATE")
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

absl::StatusOr<AnyPuzzle> PuzzleFlags::Load(Program& program) const {
  if (command_->count("--puzzle") == 0) return AnyPuzzle();
  for (const char* flag : for_tiles_) {
    const CLI::Option* const option = command_->get_option_no_throw(flag);
    if (option != nullptr && option->count() > 0)
      return BadInput(flag, " is for sliding tiles, not ", choice_.name);
  }
  PuzzleChoice choice = choice_;
  choice.reporter = &program.reporter();
  return LoadAnyPuzzle(choice);
}

absl::StatusOr<std::vector<AnyPuzzle>> PuzzleFlags::LoadEach(Program& program) const {
  if (command_->count("--puzzle") == 0) return std::vector<AnyPuzzle>();
  std::vector<std::string> names = {choice_.name};
  if (std::error_code ignored; !std::filesystem::exists(choice_.name, ignored))
    names = absl::StrSplit(choice_.name, ',');
  std::vector<AnyPuzzle> puzzles;
  for (PuzzleFlags one = *this; const std::string& name : names) {
    one.choice_.name = name;
    TAQUIN_ASSIGN_OR_RETURN(puzzles.emplace_back(), one.Load(program));
  }
  return puzzles;
}

absl::StatusOr<Instance> PuzzleFlags::LoadWithGoal(Program& program,
                                                   const ReadOptions& target) const {
  TAQUIN_ASSIGN_OR_RETURN(const AnyPuzzle puzzle, Load(program));
  return puzzle->WithGoal(target);
}

absl::Status PuzzleFlags::Complete(Program& program, MachineRecipe& recipe, bool needs_size) const {
  TAQUIN_ASSIGN_OR_RETURN(const AnyPuzzle puzzle, Load(program));
  recipe.puzzle = {puzzle->moves(), !words_only_};
  if (!puzzle.on_board()) return absl::OkStatus();
  if (needs_size && command_->count("--size") == 0)
    return BadInput("--size is required, or --puzzle");
  if (choice_.order.empty()) return absl::OkStatus();
  const absl::StatusOr<MoveOrder> order = ParseMoveOrder(absl::StrJoin(choice_.order, ""));
  recipe.spec.order = order.value_or(kMoves);
  return At("--order", order.status());
}

}  // namespace taquin
