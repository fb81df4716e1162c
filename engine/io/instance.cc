#include "engine/io/instance.h"

#include "engine/puzzle/goal.h"

namespace taquin {

std::string Instance::Spell(const Board& board) const {
  std::string text;
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    if (cell > 0) text += board.size.Column(cell) == 0 ? '/' : ' ';
    text += LabelOf(board.tiles[cell]);
  }
  return text;
}

std::string Instance::GoalText() const {
  const std::optional<GoalKind> kind = KindOfGoal(puzzle.goal);
  return kind ? kGoalNames[*kind] : Spell(puzzle.goal);
}

}  // namespace taquin
