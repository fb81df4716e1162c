#include "formats/rules/rule_text.h"

#include <absl/strings/match.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>

#include "engine/base/status.h"
#include "engine/base/units.h"
#include "formats/positions/position_reader.h"
#include "formats/psvn_abstractions.h"
#include "formats/rules/rule_source.h"

namespace taquin {
namespace {

absl::StatusOr<Terms> TermsOfWords(const RulePuzzle& puzzle, const Tokens& words,
                                   bool may_be_open) {
  const RuleDefinition& definition = puzzle.definition();
  const std::string& form = puzzle.extras().state_form;
  const size_t wanted = definition.variables.size();
  if (words.size() != wanted) {
    return BadInput(Counted(words.size(), "value"), ", and the puzzle has ",
                    Counted(wanted, "variable"), form.empty() ? "" : ": ", form);
  }
  Terms terms;
  for (const std::string& word : words) {
    const std::vector<std::string>& values =
        definition.domains[definition.variables[terms.size()]].values;
    const bool is_open = may_be_open && word == "-";
    const std::optional<int> value = is_open ? std::nullopt : FindValue(values, word);
    if (!value && !is_open) {
      constexpr size_t kMostShown = 12;
      return BadInput(Quoted(word), " is no value of variable ", terms.size() + 1, ", which takes ",
                      values.size() <= kMostShown ? absl::StrJoin(values, " ")
                                                  : values.front() + " to " + values.back());
    }
    terms.push_back(value ? *value : Held(terms.size()));
  }
  return terms;
}

absl::StatusOr<Terms> StateOrFile(const std::shared_ptr<const RulePuzzle>& shared,
                                  const std::string& text) {
  const RulePuzzle& puzzle = *shared;
  absl::StatusOr<Terms> terms = ParseRuleState(puzzle, text, true);
  if (std::error_code ignored; terms.ok() || !std::filesystem::exists(text, ignored)) return terms;
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(text));
  const absl::StatusOr<WrittenPosition> written =
      PositionReader(std::make_unique<RuleSource>(*file, text, shared)).OnlyPosition();
  terms = written.ok() ? ParseRuleState(puzzle, absl::StrJoin(written->cells, " "), true)
                       : written.status();
  return terms.ok() ? terms : At(text, terms.status());
}

absl::StatusOr<Move> RuleMeantBy(const RulePuzzle& puzzle, const Values& values,
                                 const std::string& word) {
  std::vector<Move> meant;
  for (int number = 0; number < puzzle.size(); ++number) {
    const RuleDefinition::NamedRule& rule = puzzle.definition().rules[number];
    if (rule.name == word || rule.label == word) meant.push_back(static_cast<Move>(number));
  }
  for (int number = 0, exact = static_cast<int>(meant.size()); exact == 0 && number < puzzle.size();
       ++number) {
    const RuleDefinition::NamedRule& rule = puzzle.definition().rules[number];
    if (FindValue({rule.name, rule.label}, word)) meant.push_back(static_cast<Move>(number));
  }
  if (meant.empty()) return BadInput(Quoted(word), " is no move of ", puzzle.puzzle_name());
  std::erase_if(meant, [&](Move move) { return !Satisfies(values, puzzle.rules()[move].before); });
  if (meant.empty())
    return absl::FailedPreconditionError(
        absl::StrCat(word, " is not legal in ", puzzle.SpellValues(values)));
  if (meant.size() > 1) return BadInput(word, " may be any of ", puzzle.Spell(meant));
  return meant.front();
}

}  // namespace

absl::StatusOr<Terms> ParseRuleState(const RulePuzzle& puzzle, const std::string& text,
                                     bool may_be_open) {
  const RuleDefinition& definition = puzzle.definition();
  if (const std::optional<Values>& start = puzzle.extras().start; start && text == "start")
    return Terms(start->begin(), start->end());
  // A value may contain any character, so punctuation separates values only if splitting at spaces
  // gives no state.
  const Tokens spaced = SplitAtSpace(text);
  if (auto terms = TermsOfWords(puzzle, spaced, may_be_open); terms.ok()) return terms;
  Tokens words = absl::StrSplit(WithoutRemarks(text), absl::ByAnyChar(" \t\n,;/|[](){}\"'"),
                                absl::SkipEmpty());
  for (std::string& word : words) {  // A spreadsheet writes 4 as 4.0.
    if (word.ends_with(".0") && IsNumber(word.substr(0, word.size() - 2)))
      word.resize(word.size() - 2);
  }
  if (words.size() == 1 && words[0].size() == definition.variables.size())
    words = absl::StrSplit(std::string(words[0]), absl::ByLength(1));
  return TermsOfWords(puzzle, words, may_be_open);
}

absl::StatusOr<Path> ParseRuleMoves(const RulePuzzle& puzzle, Values values,
                                    const std::string& text) {
  Path path;
  const bool names_have_commas = std::ranges::any_of(puzzle.names(), [](const std::string& name) {
    return name.find_first_of(",;") != std::string::npos;
  });
  for (const absl::string_view word : absl::StrSplit(
           WithoutRemarks(text), absl::ByAnyChar(names_have_commas ? " \t\n" : " \t\n,;"),
           absl::SkipEmpty())) {
    const absl::StatusOr<Move> move = RuleMeantBy(puzzle, values, std::string(word));
    TAQUIN_RETURN_IF_ERROR(At(absl::StrCat("move ", path.size() + 1), move.status()));
    values = Applied(puzzle.rules()[path.emplace_back(*move)], values);
  }
  return path;
}

absl::StatusOr<std::shared_ptr<const RulePuzzle>> WithRuleGoal(
    std::shared_ptr<const RulePuzzle> puzzle, const std::string& goal) {
  if (goal.empty() || goal == puzzle->extras().goal_name) return puzzle;
  const absl::StatusOr<Terms> terms = StateOrFile(puzzle, goal);
  TAQUIN_RETURN_IF_ERROR(At("the goal", terms.status()));
  RuleDefinition definition = puzzle->definition();
  definition.goals = {*terms};
  RulePuzzle::Extras extras = puzzle->extras();
  extras.goal_name = puzzle->SpellTerms(*terms);
  if (extras.as_written) {
    TAQUIN_ASSIGN_OR_RETURN(extras.as_written, WithRuleGoal(extras.as_written, extras.goal_name));
  }
  return RulePuzzle::Make(puzzle->puzzle_name(), std::move(definition), std::move(extras));
}

absl::StatusOr<std::vector<RuleAbstraction>> ReadRuleAbstractions(
    std::istream& input, const std::string& name, const RuleDefinition& definition) {
  std::vector<PsvnFile::ValueList> domains;
  for (const auto& [domain, values] : definition.domains) domains.push_back({domain, values});
  TAQUIN_ASSIGN_OR_RETURN(const auto read,
                          ReadPsvnAbstractions(input, name, domains, definition.variables.size()));
  std::vector<RuleAbstraction> tables;
  tables.reserve(read.size());
  for (const auto& [sees, colours] : read)
    tables.push_back(RuleAbstraction{sees, colours}.Normal(definition));
  return tables;
}

absl::StatusOr<RuleOrigin> OriginIn(const std::shared_ptr<const RulePuzzle>& puzzle,
                                    const std::string& state) {
  const absl::StatusOr<Terms> terms =
      state.empty() ? puzzle->goals().front() : StateOrFile(puzzle, state);
  TAQUIN_RETURN_IF_ERROR(At("--from", terms.status()));
  return RuleOrigin{PuzzleFor(puzzle, *terms), *terms};
}

}  // namespace taquin
