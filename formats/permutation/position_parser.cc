#include "formats/permutation/position_parser.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include "engine/base/units.h"
#include "engine/permutation/invariants.h"
#include "formats/permutation/facelets.h"
#include "formats/permutation/turns.h"
#include "formats/positions/source.h"

namespace taquin {

PositionParser::PositionParser(std::shared_ptr<const PermutationPuzzle> puzzle, double seconds)
    : puzzle_(std::move(puzzle)),
      vocabulary_(VocabularyOf(*puzzle_)),
      seconds_(seconds),
      unknown_move_(absl::StrCat(" is not among the moves of ", puzzle_->name(), ": ",
                                 absl::StrJoin(vocabulary_->listed, " "))) {}

absl::StatusOr<Scrambled> PositionParser::ReadMoves(const std::string& text) const {
  if (absl::StatusOr<Scrambled> plain = Scrambled::Parse(puzzle_, text); plain.ok()) return plain;
  if (IsPositional(*vocabulary_, text)) return ReadState(text);
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<NamedPower> powers,
                          ParseTurns(text, vocabulary_->names, unknown_move_));
  const Permutation identity = IdentityOn(vocabulary_->solved.size());
  Turn all = {identity, identity};
  std::optional<bool> solvable = true;
  for (const auto [index, exponent] : powers) {
    all = all.Then(vocabulary_->turns[index], exponent);
    if (index >= puzzle_->moves->names().size()) solvable.reset();
  }
  // Renames the pieces, so that the puzzle's orientation after the scramble counts as upright.
  Position position = Permuted(Permuted(vocabulary_->solved, Inverted(all.hold)), all.effect);
  std::string spelt = Stripped(WithoutRemarks(text));
  std::ranges::replace(spelt, '\n', ' ');
  return Scrambled{puzzle_, {}, {{std::move(spelt), std::move(position), solvable}}};
}

absl::StatusOr<Scrambled> PositionParser::ReadState(const std::string& text) const {
  TAQUIN_ASSIGN_OR_RETURN(WrittenState state, ParseState(*puzzle_, *vocabulary_, text));
  // Numbers are written as the puzzle's own output has them, and colours as they were given.
  std::string spelt = absl::StrJoin(WordsOfState(text), "");
  if (!ResemblesFacelets(vocabulary_->facelets, spelt))
    spelt = SpellState(*vocabulary_, state.position, state.counts_from);
  return Scrambled{
      puzzle_,
      {},
      {{std::move(spelt), std::move(state.position), std::nullopt, "", state.counts_from}}};
}

bool PositionParser::ResemblesState(const std::string& text) const {
  const Tokens words = WordsOfState(text);
  const auto pieces = std::ranges::count_if(
      words, [&](const std::string& word) { return ResemblesPiece(*vocabulary_, word); });
  return 2 * pieces > std::ssize(words) || ResemblesFacelets(vocabulary_->facelets, text);
}

bool PositionParser::Resembles(const std::string& text) const {
  const Tokens words = WordsOfState(text);
  const auto known = std::ranges::count_if(words, [&](const std::string& word) {
    return ResemblesPiece(*vocabulary_, word) || ParseTurns(word, vocabulary_->names, "").ok();
  });
  return (2 * known > std::ssize(words) && !IsNumber(text)) ||
         ResemblesFacelets(vocabulary_->facelets, text);
}

absl::StatusOr<Scrambled> PositionParser::Read(const std::string& text, Form form,
                                               Form preferred) const {
  const bool are_facelets = ResemblesFacelets(vocabulary_->facelets, text);
  if (form == Form::kUnknown && are_facelets) return ReadState(text);
  if (form == Form::kState) {
    absl::StatusOr<Scrambled> state = ReadState(text);
    if (state.ok() || are_facelets || !ReadMoves(text).ok()) return state;
    return BadInput("these are moves, and no state; give them as --scramble");
  }
  absl::StatusOr<Scrambled> moves = ReadMoves(text);
  if (form == Form::kScramble) {
    if ((moves.ok() && !are_facelets) || !ReadState(text).ok()) return moves;
    return BadInput("this is a state, and no moves; give it as --board");
  }
  // Most scrambles have fewer characters than the puzzle has pieces, and so cannot be states.
  if (moves.ok() &&
      ((text.size() < vocabulary_->slots() && !vocabulary_->takes_cycles) || !ResemblesState(text)))
    return moves;
  absl::StatusOr<Scrambled> state = ReadState(text);
  if (!state.ok()) return !moves.ok() && ResemblesState(text) ? state : moves;
  if (!moves.ok() || preferred == Form::kState) return state;
  return preferred == Form::kScramble || moves->position() == state->position()
             ? moves
             : StateOrMoves(text);
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PositionParser::WithGoal(
    const std::string& goal) {
  if (goal.empty() || goal == puzzle_->goal_name) return puzzle_;
  if (const auto known = by_goal_.find(goal); known != by_goal_.end()) return known->second;
  TAQUIN_ASSIGN_OR_RETURN(const Scrambled state, ReadState(goal));
  constexpr size_t kMostKept = 64;
  if (by_goal_.size() == kMostKept) by_goal_.clear();
  PermutationPuzzle aimed = {
      puzzle_->moves, {state.position()}, vocabulary_, state.text(), puzzle_->variant};
  for (const Permutation& turn : vocabulary_->free_turns) {
    const Position turned = Permuted(state.position(), turn);
    if (puzzle_->IsSolved(Permuted(puzzle_->goals.front(), turn)) && !aimed.IsSolved(turned))
      aimed.goals.push_back(turned);
  }
  return by_goal_[goal] = std::make_shared<const PermutationPuzzle>(std::move(aimed));
}

// The puzzle's goals are only those rotations of the solved state that its moves reach. A position
// that reaches another rotation gets its pieces renamed, so that it reaches the first goal instead.
void PositionParser::SettleSolvability(const PermutationPuzzle& puzzle, Scrambled::Unspelt& state) {
  // The same puzzle, with every rotation of the solved state as a goal.
  PermutationPuzzle held_anyhow = {puzzle.moves, puzzle.goals, vocabulary_};
  for (const Permutation& turn : vocabulary_->free_turns) {
    if (const Position turned = Permuted(puzzle.goals.front(), turn); !puzzle.IsSolved(turned))
      held_anyhow.goals.push_back(turned);
  }
  state.reason = WhyUnsolvable(held_anyhow, state.position);
  if (state.reason.empty() && !space_)
    space_.emplace(*puzzle_, PositionSpace::kUsualEffort, Deadline(seconds_));
  state.solvable = state.reason.empty() ? space_->Joins(state.position, puzzle.goals) : false;
  if (!state.reason.empty() || state.solvable != false) return;
  for (const Position& turned : std::span(held_anyhow.goals).subspan(puzzle.goals.size())) {
    if (space_->Joins(state.position, {&turned, 1}) != true) continue;
    const Permutation renaming = Permuted(puzzle.goals.front(), Inverted(turned));
    state.as_given = std::exchange(state.position, Permuted(renaming, state.position));
    state.solvable = true;
    return;
  }
}

absl::StatusOr<Scrambled> PositionParser::Aim(Scrambled read, const std::string& goal) {
  const absl::StatusOr<std::string> held =
      read.unspelt ? HeldLike(*vocabulary_, goal, read.unspelt->text) : goal;
  const auto aimed = held.ok() ? WithGoal(*held) : held.status();
  TAQUIN_RETURN_IF_ERROR(At("the goal", aimed.status()));
  if (*aimed != puzzle_) {
    const std::optional<int> counts_from = read.unspelt ? read.unspelt->counts_from : std::nullopt;
    read = {*aimed, {}, {{read.text(), read.position(), std::nullopt, "", counts_from}}};
  }
  if (read.unspelt && !read.solvable()) SettleSolvability(**aimed, *read.unspelt);
  return read;
}

absl::StatusOr<Path> PositionParser::ReadSolution(const std::string& text) const {
  const MoveSet& moves = *puzzle_->moves;
  absl::StatusOr<Path> plain = moves.Parse(text);
  if (plain.ok() || moves.ParsePowers(text).ok()) return plain;
  const std::string unknown = absl::StrCat(" is not among the moves of ", puzzle_->name(), ": ",
                                           absl::StrJoin(moves.names(), " "));
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<NamedPower> powers,
                          ParseTurns(text, vocabulary_->names, unknown));
  size_t length = 0;
  for (const auto [index, exponent] : powers) {
    if (index >= moves.names().size())
      return BadInput(Quoted(vocabulary_->listed[index - moves.size()]), unknown);
    if ((length += std::abs(exponent)) > kMostTurns)
      return BadInput("there may be ", FormatCount(kMostTurns), " moves");
  }
  if (std::optional<Path> path = moves.SpeltOut(powers)) return *std::move(path);
  return BadInput("they undo a move that no move of ", puzzle_->name(), " undoes");
}

}  // namespace taquin
