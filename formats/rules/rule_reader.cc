#include "formats/rules/rule_reader.h"

#include <absl/strings/match.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "engine/base/status.h"
#include "engine/base/units.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

using TokenKind = PsvnFile::Token::Kind;

Rewrite RewriteOfLine(const PsvnFile::Line& line) {
  const auto term_of = [](PsvnFile::Token token, Term otherwise) {
    return token.kind == TokenKind::kValue  ? static_cast<Term>(token.index)
           : token.kind == TokenKind::kName ? Chosen(token.index)
                                            : otherwise;
  };
  Terms left;
  Terms right;
  for (const PsvnFile::Token token : line.left) left.push_back(term_of(token, Held(left.size())));
  for (const PsvnFile::Token token : line.right)
    right.push_back(term_of(token, left[right.size()]));
  return RewriteOf(left, right, line.cost);
}

// A warning about a likely typo, or empty text. PSVN takes any word that is not a value for a
// variable's name, so a typo changes the puzzle.
std::string DoubtAbout(const PsvnFile& file, const PsvnFile::Line& line, const Rewrite& read) {
  for (size_t variable = 0; variable < line.left.size(); ++variable) {
    const auto is_no_value = [&](PsvnFile::Token token, const char* consequence) {
      return absl::StrCat(line.place, ": ", Quoted(line.names[token.index]),
                          " is no value of variable ", variable + 1, " (domain ",
                          file.DomainOf(variable).name, ")", consequence);
    };
    if (!line.right.empty() && read.after[variable] >= Chosen(0))
      return is_no_value(line.right[variable],
                         " and no name on the left, so the rule may write any");
    const PsvnFile::Token token = line.left[variable];
    if (token.kind != TokenKind::kName) continue;
    const bool is_alone =
        line.right.empty() && std::ranges::count(read.before, read.before[variable]) == 1;
    if (is_alone) return is_no_value(token, ", so it stands for any");
  }
  return "";
}

struct ReadRule {
  RuleDefinition::NamedRule rule;
  std::vector<Assignment> promises;
};

// The file's operators. An operator that may write any value becomes one operator for each value.
absl::StatusOr<std::vector<ReadRule>> RulesOf(const PsvnFile& file, std::span<const int> sizes) {
  std::vector<ReadRule> rules;
  std::map<std::string, int> uses;
  for (const PsvnFile::Line& line : file.rules) {
    std::vector<Assignment> promises;
    for (size_t variable = 0; variable < line.left.size(); ++variable) {
      if (const PsvnFile::Token token = line.left[variable]; token.kind == TokenKind::kPromise)
        promises.push_back({static_cast<uint8_t>(variable), static_cast<uint8_t>(token.index)});
    }
    const Rewrite read = RewriteOfLine(line);
    if (!ForEachFilling(read.after, sizes, Chosen(0), [&](const Terms& after) {
          rules.push_back({{line.label, line.label, {read.before, after, read.cost}}, promises});
          ++uses[line.label];
          return rules.size() <= RuleDefinition::kMostRules;
        }))
      return BadInput(line.place, ": a puzzle may have ", FormatCount(RuleDefinition::kMostRules),
                      " rules");
  }
  for (size_t index = 0; index < rules.size(); ++index) {
    std::string& name = rules[index].rule.name;
    while (uses[name] > (name == rules[index].rule.label ? 1 : 0))
      absl::StrAppend(&name, "_", index + 1);
  }
  return rules;
}

// Removes from `rules` the operators whose names or labels are in `words`, and returns them in that
// order.
absl::StatusOr<std::vector<ReadRule>> TakeNamed(const char* flag,
                                                const std::vector<std::string>& words,
                                                std::vector<ReadRule>& rules) {
  std::vector<ReadRule> taken;
  for (const std::string& word : words) {
    const auto named = std::stable_partition(rules.begin(), rules.end(), [&](const ReadRule& each) {
      return !FindValue({each.rule.name, each.rule.label}, word);
    });
    if (named == rules.end())
      return BadInput(flag, ": ", Quoted(word), " comes twice, or is no rule of the puzzle");
    taken.insert(taken.end(), named, rules.end());
    rules.erase(named, rules.end());
  }
  return taken;
}

absl::StatusOr<std::vector<ReadRule>> ChooseRules(std::vector<ReadRule> rules,
                                                  const PuzzleChoice& choice) {
  if (choice.quarter_turns)
    return BadInput("--quarter-turns is for puzzles whose moves have powers, as cubes do");
  std::vector<ReadRule> left_out = choice.generators.empty() ? std::vector<ReadRule>() : rules;
  TAQUIN_RETURN_IF_ERROR(TakeNamed("--generators", choice.generators, left_out).status());
  std::set<std::string> unwanted;
  for (const ReadRule& each : left_out) unwanted.insert(each.rule.name);
  std::erase_if(rules, [&](const ReadRule& each) { return unwanted.contains(each.rule.name); });
  TAQUIN_ASSIGN_OR_RETURN(std::vector<ReadRule> first, TakeNamed("--order", choice.order, rules));
  first.insert(first.end(), rules.begin(), rules.end());
  return first;
}

absl::StatusOr<std::shared_ptr<const RulePuzzle>> WithProvenPromises(
    const std::string& name, RuleDefinition definition, const std::vector<ReadRule>& rules,
    RulePuzzle::Extras extras) {
  std::vector<Rewrite> tested;
  std::vector<std::vector<Assignment>> promises;
  for (const ReadRule& each : rules) {
    definition.rules.push_back(each.rule);
    tested.push_back(each.rule.rewrite);
    promises.push_back(each.promises);
  }
  std::vector<Implication> facts = TestProvenPromises(tested, promises, definition.goals.front());
  if (!facts.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(extras.as_written,
                            RulePuzzle::Make(name + " as written", definition, extras));
    extras.facts = std::move(facts);
    for (size_t index = 0; index < tested.size(); ++index)
      definition.rules[index].rewrite = tested[index];
  }
  return RulePuzzle::Make(name, std::move(definition), std::move(extras));
}

}  // namespace

absl::StatusOr<std::shared_ptr<const RulePuzzle>> RulePuzzleOf(const PsvnFile& file,
                                                               const PuzzleChoice& choice,
                                                               RulePuzzle::Extras extras) {
  TAQUIN_RETURN_IF_ERROR(file.CheckComplete());
  RuleDefinition definition = {.variables = file.variables};
  for (const auto& [name, values] : file.domains) definition.domains.push_back({name, values});
  for (const PsvnFile::Line& goal : file.goals)
    definition.goals.push_back(RewriteOfLine(goal).before);
  for (const std::vector<PsvnFile::Line>* lines : {&file.rules, &file.goals}) {
    std::string doubt;
    for (auto line = lines->begin(); line != lines->end() && doubt.empty(); ++line)
      doubt = DoubtAbout(file, *line, RewriteOfLine(*line));
    if (!doubt.empty()) choice.reporter->Note(doubt);
  }
  TAQUIN_ASSIGN_OR_RETURN(std::vector<ReadRule> all, RulesOf(file, definition.sizes()));
  const absl::StatusOr<std::vector<ReadRule>> rules = ChooseRules(std::move(all), choice);
  TAQUIN_RETURN_IF_ERROR(At(choice.name, rules.status()));
  const std::string name =
      absl::StrCat(std::filesystem::path(choice.name).filename().string(),
                   choice.generators.empty() ? "" : " ", absl::StrJoin(choice.generators, ","),
                   choice.order.empty() ? "" : " in order ", absl::StrJoin(choice.order, ","));
  auto puzzle = WithProvenPromises(name, std::move(definition), *rules, std::move(extras));
  return puzzle.ok() ? puzzle : At(choice.name, puzzle.status());
}

}  // namespace taquin
