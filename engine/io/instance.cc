#include "engine/io/instance.h"

#include "engine/puzzle/goal.h"
#include "engine/puzzle/solvability.h"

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
