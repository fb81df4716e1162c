#include "formats/rules/rule_source.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include "formats/rules/rule_text.h"

namespace taquin {

RuleSource::RuleSource(std::istream& stream, std::string name,
                       std::shared_ptr<const RulePuzzle> puzzle, ReadOptions options)
    : PositionSource(stream, std::move(name), std::move(options),
                     [this](TextInput::Line& line) {
                       // A # within a value or a label starts no comment.
                       const auto has_hash = [](const std::string& word) {
                         return absl::StrContains(word, '#');
                       };
                       if (!line.comment.empty() && (std::ranges::any_of(values_, has_hash) ||
                                                     std::ranges::any_of(moves_, has_hash)))
                         line.StartCommentAtWord("#");
                     }),
      puzzle_(std::move(puzzle)),
      aimed_("", puzzle_) {
  for (const RuleDefinition::ValueDomain& domain : puzzle_->definition().domains) {
    for (const std::string& value : domain.values) values_.insert(absl::AsciiStrToUpper(value));
  }
  for (const RuleDefinition::NamedRule& rule : puzzle_->definition().rules)
    moves_.insert({absl::AsciiStrToUpper(rule.name), absl::AsciiStrToUpper(rule.label)});
}

bool RuleSource::IsMove(const std::string& word) const {
  return moves_.contains(absl::AsciiStrToUpper(word));
}

Fit RuleSource::FitOf(const Tokens& cells) const {
  const std::string text = absl::StrJoin(cells, " ");
  const Tokens words = SplitTokens(WithoutRemarks(text));
  if (words.empty() || (cells.size() > 1 && !MayHavePieces(cells.size()))) return Fit::kNone;
  if (ParseRuleState(*puzzle_, text).ok() ||
      (cells.size() == 1 && IsMove(words[0]) && AfterScramble(text).ok()))
    return Fit::kExact;
  const auto known = std::ranges::count_if(words, [&](const std::string& word) {
    return word == "-" || IsNumber(word) || IsMove(word) ||
           values_.contains(absl::AsciiStrToUpper(word));
  });
  return (2 * known > std::ssize(words) && !IsNumber(text)) ||
                 ParseRuleState(*puzzle_, text, true).ok()
             ? Fit::kResembles
             : Fit::kNone;
}

bool RuleSource::IsSolved(const Tokens& cells) const {
  const Instance instance = Make({0, WrittenStart{{cells}}});
  return instance.error.ok() &&
         (puzzle_->IsGoal(RuleStartIn(instance).values) ||
          RuleStartIn(instance).puzzle->IsGoal(RuleStartIn(instance).values));
}

absl::StatusOr<WrittenPosition> RuleSource::ParseGoal(const Tokens& cells) const {
  const std::string text = absl::StrJoin(cells, " ");
  const absl::Status status = ParseRuleState(*puzzle_, text, true).status();
  if (status.ok()) return WrittenPosition{{text}};
  if (absl::EqualsIgnoreCase(text, "solved")) return WrittenPosition::DefaultGoal();
  return status;
}

absl::StatusOr<Values> RuleSource::AfterScramble(const std::string& moves) const {
  if (!std::ranges::all_of(puzzle_->goals().front(), IsValue))
    return BadInput("a scramble starts at the first goal, which leaves values open; give a state");
  const Values solved = puzzle_->FirstGoal();
  const auto own = PuzzleFor(puzzle_, {solved.begin(), solved.end()});
  const absl::StatusOr<Path> path = ParseRuleMoves(*own, solved, moves);
  if (!path.ok()) return BadInput(path.status().message());
  return own->After(solved, *path).value_or(solved);
}

absl::StatusOr<Values> RuleSource::ValuesOf(const WrittenPosition& written) const {
  const std::string text = absl::StrJoin(written.cells, " ");
  if (options_.format == InputFormat::kScrambles && written.cells.size() == 1)
    return AfterScramble(text);
  const absl::StatusOr<Terms> terms = ParseRuleState(*puzzle_, text);
  absl::StatusOr<Values> state =
      terms.ok() ? absl::StatusOr<Values>(Values(terms->begin(), terms->end())) : terms.status();
  const size_t space = text.find_first_of(" \t\n");
  const size_t comma = text.find_first_of(",;");
  if (options_.format == InputFormat::kLines || written.cells.size() > 1 ||
      !(IsMove(text.substr(0, space)) || (comma < space && IsMove(text.substr(0, comma)))))
    return state;
  absl::StatusOr<Values> moved = AfterScramble(text);
  if (!state.ok() || (moved.ok() && written.form == WrittenPosition::Form::kScramble)) return moved;
  return !moved.ok() || written.form == WrittenPosition::Form::kState || *moved == *state
             ? state
             : StateOrMoves(text);
}

absl::StatusOr<Instance> RuleSource::Combine(const WrittenStart& start,
                                             const WrittenPosition& goal) const {
  TAQUIN_ASSIGN_OR_RETURN(Values values, ValuesOf(start.position));
  if (const std::string text = absl::StrJoin(goal.cells, " "); text != aimed_.first) {
    TAQUIN_RETURN_IF_ERROR(
        At("the goal", goal.cells.empty() ? absl::OkStatus() : ParseGoal(goal.cells).status()));
    TAQUIN_ASSIGN_OR_RETURN(aimed_.second, WithRuleGoal(puzzle_, text));
    aimed_.first = text;
  }
  return InstanceOf(RuleStart::Of(aimed_.second, std::move(values)));
}

}  // namespace taquin
