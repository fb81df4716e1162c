#pragma once

#include <istream>
#include <memory>

#include "formats/instance.h"
#include "formats/puzzle_choice.h"
#include "formats/read_options.h"

namespace taquin {

class PositionSource;
class RulePuzzle;
struct PermutationPuzzle;

// A puzzle of any domain, as --puzzle names it, before any position is given. Sliding tiles are one
// such puzzle for all sizes. It does not change once made.
class PuzzleInterface {
 public:
  virtual ~PuzzleInterface() = default;

  virtual std::shared_ptr<const MoveSpace> moves() const = 0;
  // An instance that stands for the puzzle with the goal and the size that the options give. Its
  // start means nothing.
  virtual absl::StatusOr<Instance> WithGoal(const ReadOptions& options) const = 0;
  // The options' goal as its PositionSource takes it, with any file that it names read. Refuses
  // options that are not for this puzzle.
  virtual absl::StatusOr<std::string> GoalToRead(const ReadOptions& options) const;
  // The reader of its positions. The stream and the options outlive it.
  virtual std::unique_ptr<PositionSource> OpenSource(std::istream& stream, const std::string& name,
                                                     const ReadOptions& options) const = 0;
};

// A shared PuzzleInterface, which is never null. The default is sliding tiles.
class AnyPuzzle {
 public:
  AnyPuzzle();
  explicit AnyPuzzle(std::shared_ptr<const PuzzleInterface> puzzle) : puzzle_(std::move(puzzle)) {}
  // So that a program can pass what LoadPuzzle gives. Null leaves the default.
  AnyPuzzle(const std::shared_ptr<const PermutationPuzzle>& puzzle);  // NOLINT(*-explicit-*)

  const PuzzleInterface* operator->() const { return puzzle_.get(); }
  // Whether it needs a size, as sliding tiles do.
  bool on_board() const { return puzzle_->moves()->on_board(); }

 private:
  std::shared_ptr<const PuzzleInterface> puzzle_;
};

// For programs that go on with the class of the puzzle's own domain, if that is one of these.
struct LoadedPuzzle : AnyPuzzle {
  std::shared_ptr<const PermutationPuzzle> permutation = nullptr;
  std::shared_ptr<const RulePuzzle> rules = nullptr;
};

AnyPuzzle AnyPuzzleOf(std::shared_ptr<const RulePuzzle> rules);

// A built-in puzzle, or that of a file. One of PSVN is a permutation puzzle if it can be.
absl::StatusOr<LoadedPuzzle> LoadAnyPuzzle(const PuzzleChoice& choice);

}  // namespace taquin
