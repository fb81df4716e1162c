#pragma once

#include "cli/framework/program.h"
#include "formats/any_puzzle.h"
#include "fsmgen/recipe.h"

namespace taquin {

// --puzzle and the flags that go with it.
class PuzzleFlags {
 public:
  // `for_tiles` are the command's flags that are refused beside it. Returns --puzzle.
  CLI::Option* Declare(CLI::App& command, std::vector<const char*> for_tiles);
  // After that.
  void DeclareWordsOnly(CLI::App& command);
  void DeclareOrder(CLI::App& command);
  void DeclareFrom(CLI::App& command, std::string& state);

  // Sliding tiles without --puzzle.
  absl::StatusOr<AnyPuzzle> Load(Program& program) const;
  // Where --puzzle is a list with commas. The name of a file that exists is not cut.
  absl::StatusOr<std::vector<AnyPuzzle>> LoadEach(Program& program) const;
  // The puzzle with the goal and the size of `target`, as PuzzleInterface::WithGoal gives it.
  absl::StatusOr<Instance> LoadWithGoal(Program& program, const ReadOptions& target) const;
  // Gives the recipe its puzzle and its order. With `needs_size`, sliding tiles need --size.
  absl::Status Complete(Program& program, MachineRecipe& recipe, bool needs_size = true) const;
  bool words_only() const { return words_only_; }

 private:
  const CLI::App* command_ = nullptr;
  std::vector<const char*> for_tiles_;
  PuzzleChoice choice_;
  bool words_only_ = false;
};

}  // namespace taquin
