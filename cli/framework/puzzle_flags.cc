#include "cli/framework/puzzle_flags.h"

#include <absl/strings/str_split.h>

namespace taquin {

CLI::Option* PuzzleFlags::Declare(CLI::App& command, std::initializer_list<const char*> for_tiles) {
  command_ = &command;
  CLI::Option* const puzzle =
      command
          .add_option("--puzzle", choice_.name,
                      absl::StrCat(kPuzzleNames, ", or a .tws or .psvn file, in place of tiles"))
          ->type_name("NAME|FILE");
  for (const char* flag : for_tiles) puzzle->excludes(flag);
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
  return puzzle;
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PuzzleFlags::Load(Program& program) const {
  if (command_->count("--puzzle") == 0) return std::shared_ptr<const PermutationPuzzle>();
  PuzzleChoice choice = choice_;
  choice.reporter = &program.reporter();
  return LoadPuzzle(choice);
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PuzzleFlags::LoadUnlessSized(
    Program& program) const {
  if (command_->count("--puzzle") + command_->count("--size") > 0) return Load(program);
  return BadInput("--size is required, or --puzzle");
}

}  // namespace taquin
