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

// An immutable puzzle of any domain, as --puzzle names it, before any position is given. Sliding
// tiles are one such puzzle for all sizes.
class PuzzleInterface {
 public:
  virtual ~PuzzleInterface() = default;

  virtual std::shared_ptr<const MoveSpace> moves() const = 0;
  // An instance that stands for the puzzle with the goal and the size in `options`. The instance's
  // start is meaningless.
  virtual absl::StatusOr<Instance> WithGoal(const ReadOptions& options) const = 0;
  // The goal in `options` as text for the puzzle's PositionSource; a file name is replaced by the
  // file's goal. Refuses options that do not apply to this puzzle.
  virtual absl::StatusOr<std::string> GoalToRead(const ReadOptions& options) const;
  // A source of this puzzle's positions. The stream and the options must outlive the source.
  virtual std::unique_ptr<PositionSource> OpenSource(std::istream& stream, const std::string& name,
                                                     const ReadOptions& options) const = 0;
};

// A shared PuzzleInterface, which is never null. The default is sliding tiles.
class AnyPuzzle {
 public:
  AnyPuzzle();
  explicit AnyPuzzle(std::shared_ptr<const PuzzleInterface> puzzle) : puzzle_(std::move(puzzle)) {}
  // Implicit, so that a caller can pass the result of LoadPuzzle. Null gives sliding tiles.
  AnyPuzzle(const std::shared_ptr<const PermutationPuzzle>& puzzle);  // NOLINT(*-explicit-*)

  const PuzzleInterface* operator->() const { return puzzle_.get(); }
  // Whether the puzzle needs a board size, as sliding tiles do.
  bool on_board() const { return puzzle_->moves()->on_board(); }

 private:
  std::shared_ptr<const PuzzleInterface> puzzle_;
};

// An AnyPuzzle with its concrete class, for callers that use a domain directly. At most one pointer
// is set.
struct LoadedPuzzle : AnyPuzzle {
  std::shared_ptr<const PermutationPuzzle> permutation = nullptr;
  std::shared_ptr<const RulePuzzle> rules = nullptr;
};

AnyPuzzle AnyPuzzleOf(std::shared_ptr<const RulePuzzle> rules);

// Loads a built-in puzzle or a definition file. A PSVN file becomes a permutation puzzle if
// possible, and otherwise a RulePuzzle.
absl::StatusOr<LoadedPuzzle> LoadAnyPuzzle(const PuzzleChoice& choice);

}  // namespace taquin
