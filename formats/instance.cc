#include "formats/instance.h"

#include "engine/tiles/goal.h"
#include "engine/tiles/solvability.h"
#include "engine/tiles/tile_moves.h"
#include "formats/tiles/notation.h"

namespace taquin {

std::string Instance::Spell(const Board& board) const {
  if (labels.empty()) return ToString(board);
  std::string text;
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    if (cell > 0) text += board.size.Column(cell) == 0 ? '/' : ' ';
    text += LabelOf(board.tiles[cell]);
  }
  return text;
}

std::string Instance::SizeText() const {
  return scrambled ? scrambled->puzzle->name() : ToString(puzzle.start.size);
}

std::string Instance::StartText() const {
  return scrambled ? scrambled->text() : Spell(puzzle.start);
}

const MoveSpace& Instance::moves() const {
  return scrambled ? *scrambled->puzzle->moves : TileMoves::Get();
}

std::string Instance::SpellMoves(const Path& path, Notation notation) const {
  return scrambled ? moves().Spell(path) : FormatMoves(path, notation, *this);
}

std::string Instance::DrawSteps(const Path& path) const {
  return scrambled ? "" : taquin::DrawSteps(path, *this);
}

std::vector<std::string> Instance::SolvableGoals() const {
  return scrambled ? std::vector<std::string>() : taquin::SolvableGoals(puzzle.start);
}

size_t Instance::bytes() const {
  size_t all = place.size() + error.message().size() + 2 * puzzle.start.tiles.size() +
               compact.size() + (scrambled ? scrambled->bytes() : 0);
  for (const std::string& label : labels) all += sizeof(std::string) + label.size();
  return all;
}

bool Instance::CanBeSolved() const { return scrambled || IsSolvable(puzzle); }

std::string Instance::GoalText() const {
  if (scrambled) return "solved";
  const std::optional<GoalKind> kind = KindOfGoal(puzzle.goal);
  return kind ? kGoalNames[*kind] : Spell(puzzle.goal);
}

}  // namespace taquin
