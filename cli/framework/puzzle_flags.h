#pragma once

#include "cli/framework/program.h"
#include "engine/io/puzzle_reader.h"

namespace taquin {

// --puzzle, --generators and --quarter-turns.
class PuzzleFlags {
 public:
  // After the flags that are only for sliding tiles. Returns --puzzle.
  CLI::Option* Declare(CLI::App& command, std::initializer_list<const char*> for_tiles);

  // Null without --puzzle.
  absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> Load(Program& program) const;
  // The same for a command that otherwise needs --size.
  absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadUnlessSized(Program& program) const;

 private:
  const CLI::App* command_ = nullptr;
  PuzzleChoice choice_;
};

}  // namespace taquin
