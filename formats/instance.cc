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
  if (scrambled) return scrambled->puzzle->name();
  return moves().on_board() ? ToString(puzzle.start.size) : moves().puzzle_name();
}

std::string Instance::StartText() const {
  if (rule_start) return rule_start->puzzle->SpellValues(rule_start->values);
  return scrambled ? scrambled->text() : Spell(puzzle.start);
}

const MoveSpace& Instance::moves() const {
  if (rule_start) return *rule_start->puzzle;
  return scrambled ? *scrambled->puzzle->moves : TileMoves::Get();
}

std::string Instance::SpellMoves(const Path& path, Notation notation) const {
  if (rule_start) return rule_start->puzzle->SpellFrom(rule_start->values, path);
  return scrambled ? moves().Spell(path) : FormatMoves(path, notation, *this);
}

std::string Instance::DrawSteps(const Path& path) const {
  if (moves().on_board()) return taquin::DrawSteps(path, *this);
  const auto vocabulary = scrambled ? VocabularyOf(*scrambled->puzzle) : nullptr;
  const auto counts_from =
      scrambled && scrambled->unspelt ? scrambled->unspelt->counts_from : std::nullopt;
  Position position = scrambled ? scrambled->position_as_given() : rule_start->values;
  const auto line = [&](const std::string& comment) {
    return absl::StrCat("    ",
                        scrambled ? SpellState(*vocabulary, position, counts_from)
                                  : rule_start->puzzle->SpellValues(position),
                        "  # ", comment, "\n");
  };
  std::string text = line("start");
  for (size_t step = 0; step < path.size(); ++step) {
    position = scrambled ? scrambled->puzzle->moves->After(position, {&path[step], 1})
                         : Applied(rule_start->puzzle->rules()[path[step]], position);
    text += line(absl::StrCat(step + 1, ": ", moves().names()[path[step]]));
  }
  return text;
}

std::vector<std::string> Instance::SolvableGoals() const {
  return moves().on_board() ? taquin::SolvableGoals(puzzle.start) : std::vector<std::string>();
}

size_t Instance::bytes() const {
  size_t all = place.size() + error.message().size() + 2 * puzzle.start.tiles.size() +
               compact.size() + (scrambled ? scrambled->bytes() : 0) +
               (rule_start ? sizeof(RuleStart) + rule_start->values.size() : 0);
  for (const std::string& label : labels) all += sizeof(std::string) + label.size();
  return all;
}

bool Instance::CanBeSolved() const {
  if (rule_start) return rule_start->solvable.value_or(true);
  return scrambled ? scrambled->solvable().value_or(true) : IsSolvable(puzzle);
}

std::string Instance::UnsolvableReason() const {
  return scrambled && scrambled->unspelt ? scrambled->unspelt->reason : "";
}

std::string Instance::GoalText() const {
  if (!moves().on_board()) return any_puzzle().goal_name();
  const std::optional<GoalKind> kind = KindOfGoal(puzzle.goal);
  return kind ? kGoalNames[*kind] : Spell(puzzle.goal);
}

}  // namespace taquin
