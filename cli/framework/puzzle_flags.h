#pragma once

#include "cli/framework/program.h"
#include "formats/any_puzzle.h"
#include "fsmgen/recipe.h"

namespace taquin {

// Declares --puzzle and its related flags, and loads the puzzle that they name. Call Declare first,
// and load only after the command line is parsed.
class PuzzleFlags {
 public:
  // `for_tiles` names the command's flags that are refused together with --puzzle. Returns the
  // option --puzzle.
  CLI::Option* Declare(CLI::App& command, std::vector<const char*> for_tiles);
  // Optional flags. Call these after Declare.
  void DeclareWordsOnly(CLI::App& command);
  void DeclareOrder(CLI::App& command);
  void DeclareFrom(CLI::App& command, std::string& state);

  // The puzzle of --puzzle, or sliding tiles if that flag is absent.
  absl::StatusOr<AnyPuzzle> Load(Program& program) const;
  // Like Load, where --puzzle is a comma-separated list. The name of an existing file is not split.
  absl::StatusOr<std::vector<AnyPuzzle>> LoadEach(Program& program) const;
  // The puzzle with the goal and the size of `target`, as PuzzleInterface::WithGoal gives it.
  absl::StatusOr<Instance> LoadWithGoal(Program& program, const ReadOptions& target) const;
  // Sets the recipe's puzzle. Sliding tiles also get --order, and with `needs_size` require --size.
  absl::Status Complete(Program& program, MachineRecipe& recipe, bool needs_size = true) const;
  bool words_only() const { return words_only_; }

 private:
  const CLI::App* command_ = nullptr;
  std::vector<const char*> for_tiles_;
  PuzzleChoice choice_;
  bool words_only_ = false;
};

}  // namespace taquin
