#pragma once

#include <climits>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/names.h"
#include "engine/fsm/machine.h"
#include "engine/tiles/board.h"

namespace taquin {

// The blank's direction ("lldd"), the tile's direction with run lengths ("R2U2"), the tiles
// moved ("2 8 4 3"), or the blank's direction in words ("left left down down").
enum class Notation { kDirection, kTile, kNumbers, kWords };
inline constexpr EnumNames<Notation, 4> kNotationNames = {"notation",
                                                          {"blank", "tile", "numbers", "words"}};

struct Instance;

// An immutable position of a puzzle, with that puzzle's goal, in any domain. Each function requires
// the instance that holds this position, and paths that are legal from it.
class AnyPosition {
 public:
  virtual ~AnyPosition() = default;

  // The domain's name, as its source folders spell it: "tiles", for example.
  virtual std::string_view domain() const = 0;
  virtual const MoveSpace& moves() const = 0;
  // The parts of a machine recipe that describe this puzzle. The depth is left unset.
  virtual std::pair<MachineSpec, MachinePuzzle> ForMachine(const Instance& instance) const = 0;

  // "4x4" or "cube3"
  virtual std::string PuzzleName(const Instance&) const { return moves().puzzle_name(); }
  // The position and the goal, in a form that the domain's PositionSource reads back.
  virtual std::string StartText(const Instance& instance) const = 0;
  virtual std::string GoalText(const Instance& instance) const = 0;
  // The position as a state, where StartText may be the moves that made it.
  virtual std::string StateText(const Instance& instance) const { return StartText(instance); }

  // Whether the goal is reachable, or nothing if only a search can tell.
  virtual std::optional<bool> IsSolvable(const Instance&) const { return std::nullopt; }
  // For an unsolvable position: a simple reason, and the named goals that it could reach instead.
  virtual std::string WhyUnsolvable() const { return ""; }
  virtual std::vector<std::string> SolvableGoals(const Instance&) const { return {}; }

  // The instance one move on, or nothing if the move is not legal.
  virtual std::optional<Instance> After(const Instance& instance, Move move) const = 0;
  virtual std::string SpellMoves(const Instance&, const Path& path, Notation) const {
    return moves().Spell(path);
  }
  // Returns BadInput for text that is not a list of moves. An illegal move may give another error.
  virtual absl::StatusOr<Path> ParseMoves(const Instance&, const std::string& text,
                                          Notation) const {
    return moves().Parse(text);
  }
  // For --show. The default is a line for each state.
  virtual std::string DrawSteps(const Instance& instance, const Path& path) const;

  // Whether results have the key `cost`.
  virtual bool reports_cost() const { return moves().has_costs(); }
  // Approximate memory use, so that a reader of a long list can bound its memory.
  virtual size_t bytes() const = 0;
};

// The shared position object of all sliding-tile boards with the usual tile numbers. Such a board
// is stored wholly in Instance::puzzle.
std::shared_ptr<const AnyPosition> NumberedBoard();

// One position to solve, as it was read.
struct Instance {
  int64_t id = 0;       // the file's own index, or else `ordinal`
  int64_t ordinal = 1;  // among the positions of its file
  std::string place;    // "boards.txt:12", for messages
  absl::Status error;   // if not OK, only the domain of `position` is meaningful
  Puzzle puzzle;        // the start and the goal, if the position is a board
  std::shared_ptr<const AnyPosition> position = NumberedBoard();
  std::string compact;        // the position, if it was written with one character a piece
  char algorithm_letter = 0;  // B (BFS), I (ID-DFS), A (A*) or ! (all three) in a course file
  // The file's own depth limit, which applies in addition to the request's.
  int max_depth = INT_MAX;

  // Short forms of the position's functions.
  const MoveSpace& moves() const { return position->moves(); }
  std::string SizeText() const { return position->PuzzleName(*this); }
  std::string StartText() const { return position->StartText(*this); }
  std::string GoalText() const { return position->GoalText(*this); }
  std::string SpellMoves(const Path& path, Notation notation) const {
    return position->SpellMoves(*this, path, notation);
  }
  // Whether the goal may be reachable: false only if that is disproved. Requires a valid instance.
  bool CanBeSolved() const { return position->IsSolvable(*this).value_or(true); }
  bool IsSolvabilityOpen() const { return !position->IsSolvable(*this); }

  // The state at the start and after each move of a legal path.
  std::vector<std::string> StatesAlong(const Path& path) const;
  // Approximate memory use, excluding sizeof(Instance).
  size_t bytes() const;
};

}  // namespace taquin
