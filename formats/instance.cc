#include "formats/instance.h"

#include "engine/tiles/goal.h"
#include "engine/tiles/solvability.h"
#include "engine/tiles/tile_moves.h"
#include "formats/permutation/states.h"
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
  if (!scrambled) return taquin::DrawSteps(path, *this);
  const std::shared_ptr<const Vocabulary> vocabulary = VocabularyOf(*scrambled->puzzle);
  const auto counts_from = scrambled->unspelt ? scrambled->unspelt->counts_from : std::nullopt;
  Position position = scrambled->position();
  std::string text =
      absl::StrCat("    ", SpellState(*vocabulary, position, counts_from), "  # start\n");
  for (size_t step = 0; step < path.size(); ++step) {
    position = scrambled->puzzle->moves->After(position, {&path[step], 1});
    absl::StrAppend(&text, "    ", SpellState(*vocabulary, position, counts_from), "  # ", step + 1,
                    ": ", moves().names()[path[step]], "\n");
  }
  return text;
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

bool Instance::CanBeSolved() const {
  return scrambled ? scrambled->solvable().value_or(true) : IsSolvable(puzzle);
}

std::string Instance::UnsolvableReason() const {
  return scrambled && scrambled->unspelt ? scrambled->unspelt->reason : "";
}

std::string Instance::GoalText() const {
  if (scrambled) return scrambled->puzzle->goal_name;
  const std::optional<GoalKind> kind = KindOfGoal(puzzle.goal);
  return kind ? kGoalNames[*kind] : Spell(puzzle.goal);
}

}  // namespace taquin
