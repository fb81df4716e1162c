#include "engine/rules/rule_definition.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <set>

#include "engine/base/status.h"
#include "engine/base/units.h"

namespace taquin {
namespace {

// An operator's name must need no escaping in C or JSON, in which machines are exported.
bool CanNameRule(const std::string& name) {
  return !name.empty() && std::ranges::all_of(name, [](char sign) {
    return sign > ' ' && sign <= '~' && sign != '"' && sign != '\\';
  });
}

// `before` is the side that names the symbols, and may be `terms` itself.
bool TermsFit(const Terms& terms, const Terms& before, const RuleDefinition& definition) {
  const std::vector<int>& variables = definition.variables;
  if (terms.size() != variables.size() || before.size() != variables.size()) return false;
  for (size_t variable = 0; variable < terms.size(); ++variable) {
    const Term term = terms[variable];
    const size_t source = VariableOf(term);
    const bool fits = IsValue(term) ? term < definition.domains[variables[variable]].values.size()
                                    : source < (&terms == &before ? variable + 1 : terms.size()) &&
                                          term == Held(source) && before[source] == term &&
                                          variables[source] == variables[variable];
    if (!fits) return false;
  }
  return true;
}

// Only the terms that differ from `usual`: their number, and then variable and term in turn.
void EncodeTerms(const Terms& terms, const Terms& usual, std::string& text) {
  std::string pairs;
  int count = 0;
  for (size_t variable = 0; variable < terms.size(); ++variable) {
    if (terms[variable] == usual[variable]) continue;
    absl::StrAppend(&pairs, " ", variable, " ", terms[variable]);
    ++count;
  }
  absl::StrAppend(&text, " ", count, pairs);
}

Terms NoTests(size_t variables) {
  Terms terms;
  while (terms.size() < variables) terms.push_back(Held(terms.size()));
  return terms;
}

// Reads the text that Encode writes. After an error, reads give zeros.
class DefinitionDecoder {
 public:
  explicit DefinitionDecoder(const std::string& text) : words_(absl::StrSplit(text, ' ')) {}

  bool ended_well() const { return is_sound_ && taken_ == words_.size(); }

  std::string Text() {
    is_sound_ &= taken_ < words_.size();
    return is_sound_ ? std::string(words_[taken_++]) : "";
  }

  int Number(size_t most) {
    uint32_t number = 0;
    is_sound_ &= absl::SimpleAtoi(Text(), &number) && number <= most;
    return is_sound_ ? static_cast<int>(number) : 0;
  }

  Terms TermsOver(Terms usual) {
    for (int count = Number(usual.size()); count > 0; --count) {
      const int variable = Number(usual.size() - 1);
      usual[variable] = Number(Chosen(0));
    }
    return usual;
  }

 private:
  std::vector<absl::string_view> words_;
  size_t taken_ = 0;
  bool is_sound_ = true;
};

}  // namespace

std::vector<int> RuleDefinition::sizes() const {
  std::vector<int> all;
  for (const int domain : variables) all.push_back(static_cast<int>(domains[domain].values.size()));
  return all;
}

absl::Status RuleDefinition::Check() const {
  const auto check_count = [](size_t count, size_t most, const char* noun) {
    if (count >= 1 && count <= most) return absl::OkStatus();
    return BadInput("there are ", Counted(count, noun), "; give 1 to ", FormatCount(most));
  };
  TAQUIN_RETURN_IF_ERROR(check_count(variables.size(), kMostVariables, "variable"));
  TAQUIN_RETURN_IF_ERROR(check_count(rules.size(), kMostRules, "rule"));
  TAQUIN_RETURN_IF_ERROR(check_count(goals.size(), kMostGoals, "goal"));
  TAQUIN_RETURN_IF_ERROR(check_count(domains.size(), kMostVariables, "domain"));
  for (const ValueDomain& domain : domains)
    TAQUIN_RETURN_IF_ERROR(check_count(domain.values.size(), kMostValues, "value"));
  for (const int domain : variables) {
    if (domain < 0 || domain >= std::ssize(domains)) return BadInput("a variable has no domain");
  }
  std::set<std::string> names;
  for (const auto& [name, label, rule] : rules) {
    if (!CanNameRule(name) || !CanNameRule(label))
      return BadInput(Quoted(label), " cannot name a rule; give signs of ASCII without \" or \\");
    if (!names.insert(name).second) return BadInput("two rules are named ", name);
    if (rule.cost < 0 || rule.cost > kDearest)
      return BadInput(name, " must cost from 0 to ", FormatCount(kDearest));
    if (!TermsFit(rule.before, rule.before, *this) || !TermsFit(rule.after, rule.before, *this))
      return BadInput(name, " does not fit the variables");
  }
  for (const Terms& goal : goals) {
    if (!TermsFit(goal, goal, *this)) return BadInput("a goal does not fit the variables");
  }
  return absl::OkStatus();
}

std::string RuleDefinition::Encode() const {
  std::string text = absl::StrCat(domains.size());
  for (const auto& [name, values] : domains) {
    absl::StrAppend(&text, " ", name, " ", values.size());
    for (const std::string& value : values) absl::StrAppend(&text, " ", value);
  }
  absl::StrAppend(&text, " ", variables.size());
  for (const int domain : variables) absl::StrAppend(&text, " ", domain);
  const Terms untested = NoTests(variables.size());
  absl::StrAppend(&text, " ", rules.size());
  for (const auto& [name, label, rule] : rules) {
    absl::StrAppend(&text, " ", name, " ", label, " ", rule.cost);
    EncodeTerms(rule.before, untested, text);
    EncodeTerms(rule.after, rule.before, text);
  }
  absl::StrAppend(&text, " ", goals.size());
  for (const Terms& goal : goals) EncodeTerms(goal, untested, text);
  return text;
}

absl::StatusOr<RuleDefinition> RuleDefinition::Decode(const std::string& text) {
  DefinitionDecoder words(text);
  RuleDefinition read;
  read.domains.resize(words.Number(kMostVariables));
  for (auto& [name, values] : read.domains) {
    name = words.Text();
    values.resize(words.Number(kMostValues));
    for (std::string& value : values) value = words.Text();
  }
  read.variables.resize(words.Number(kMostVariables));
  for (int& domain : read.variables) domain = words.Number(kMostVariables);
  const Terms untested = NoTests(read.variables.size());
  read.rules.resize(words.Number(kMostRules));
  for (auto& [name, label, rule] : read.rules) {
    name = words.Text();
    label = words.Text();
    rule.cost = words.Number(kDearest);
    rule.before = words.TermsOver(untested);
    rule.after = words.TermsOver(rule.before);
  }
  read.goals.resize(words.Number(kMostGoals));
  for (Terms& goal : read.goals) goal = words.TermsOver(untested);
  if (!words.ended_well() || !read.Check().ok())
    return absl::DataLossError("damaged: its rules make no puzzle");
  return read;
}

}  // namespace taquin
