#include "formats/tiles/scramble_reader.h"

#include <absl/strings/ascii.h>

#include "engine/tiles/goal.h"
#include "formats/tiles/boards/dressing.h"
#include "formats/tiles/boards/labels.h"
#include "formats/tiles/boards/line_shapes.h"
#include "formats/tiles/notation.h"

namespace taquin {
namespace {

absl::StatusOr<Instance> SolvedInstance(const ReadOptions& options) {
  TAQUIN_ASSIGN_OR_RETURN(const WrittenGoal goal,
                          ParseWrittenGoal(Undressed(options.goal, options.blank)));
  if (const auto* board = std::get_if<WrittenBoard>(&goal))
    return MakeInstance(*board, goal, options.size, !options.blank.empty());
  if (!options.size) return BadInput("moves do not show the size; give --size or --puzzle");
  const Board board = MakeGoal(*options.size, std::get<GoalKind>(goal));
  return Instance{.puzzle = {board, board}};
}

absl::StatusOr<Instance> AfterMoves(Instance instance, const std::string& text, Notation notation) {
  const absl::StatusOr<Path> moves = ParseMoves(text, notation, instance);
  if (!moves.ok()) return BadInput(moves.status().message());
  for (size_t index = 0; index < moves->size(); ++index) {
    if (!instance.puzzle.start.Apply((*moves)[index]))
      return BadInput("move ", index + 1, " leaves the board");
  }
  instance.compact.clear();
  return instance;
}

}  // namespace

absl::StatusOr<Instance> TileScrambleReader::BoardAfter(const std::string& moves) {
  TAQUIN_ASSIGN_OR_RETURN(const Instance solved, SolvedInstance(options_));
  absl::StatusOr<Instance> board = AfterMoves(solved, moves, options_.notation);
  if (board.ok()) return board;
  for (const Notation other : {Notation::kDirection, Notation::kTile, Notation::kNumbers}) {
    absl::StatusOr<Instance> otherwise = AfterMoves(solved, moves, other);
    if (!otherwise.ok()) continue;
    const std::string flag = absl::StrCat("--notation ", kNotationNames[other]);
    // Only the blank's moves are written in small letters, so anything else is no slip.
    if ((other == Notation::kDirection) != std::ranges::any_of(moves, absl::ascii_islower))
      return BadInput(board.status().message(), "; the moves fit ", flag);
    if (!std::exchange(told_of_notation_, true))
      options_.reporter->Note("reading the moves as with " + flag);
    return otherwise;
  }
  return board;
}

std::optional<Instance> TileScrambleReader::Next() {
  while (lines_.Peek() != nullptr) {
    const TextInput::Line line = lines_.Take();
    if (line.number <= options_.skip_lines || (line.error.ok() && line.text.empty())) continue;
    absl::StatusOr<Instance> board = line.error.ok() ? BoardAfter(line.text) : line.error;
    Instance instance = board.ok() ? *std::move(board) : Instance{.error = board.status()};
    instance.id = instance.ordinal = ++count_;
    instance.place = lines_.PlaceOf(line.number);
    return instance;
  }
  return std::nullopt;
}

}  // namespace taquin
