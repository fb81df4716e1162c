#include "formats/permutation/psvn_reader.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <map>

#include "engine/base/units.h"

namespace taquin {
namespace {

// The values of a variable, in capitals.
using Domain = std::vector<std::string>;

class PsvnReader {
 public:
  explicit PsvnReader(const std::vector<WordedLine>& lines) {
    for (const WordedLine& line : lines) {
      for (const std::string& word : line.words)
        words_.push_back({word, absl::AsciiStrToUpper(word), &line.place});
    }
  }

  absl::StatusOr<PuzzleDefinition> Read() {
    const absl::Status status = ReadAll();
    if (!status.ok()) return At(*words_[std::max<size_t>(taken_, 1) - 1].place, status);
    DescribePieces();
    return definition_;
  }

 private:
  struct Token {
    std::string written;
    std::string text;  // in capitals
    const std::string* place;
  };

  absl::StatusOr<std::string> Take(const char* wanted) {
    if (taken_ == words_.size()) return BadInput("the file ends before ", wanted);
    return words_[taken_++].text;
  }
  bool TakeIf(const char* keyword) {
    const bool is_next = taken_ < words_.size() && words_[taken_].text == keyword;
    taken_ += is_next ? 1 : 0;
    return is_next;
  }
  absl::StatusOr<int> TakeSize(const char* what) {
    TAQUIN_ASSIGN_OR_RETURN(const std::string word, Take(what));
    return NumberWithin(word, 1, kMaxPoints, what);
  }

  absl::Status ReadAll() {
    while (TakeIf("DOMAIN")) TAQUIN_RETURN_IF_ERROR(ReadDomain());
    TAQUIN_ASSIGN_OR_RETURN(const int count, TakeSize("the number of variables"));
    while (std::ssize(variables_) < count) TAQUIN_RETURN_IF_ERROR(ReadVariable());
    while (taken_ < words_.size()) TAQUIN_RETURN_IF_ERROR(TakeIf("GOAL") ? ReadGoal() : ReadRule());
    if (definition_.generators.empty()) return BadInput("the file ends without a rule");
    return definition_.goals.empty() ? BadInput("the file ends without a GOAL") : absl::OkStatus();
  }

  absl::Status ReadDomain() {
    TAQUIN_ASSIGN_OR_RETURN(const std::string name, Take("the name of a domain"));
    if (domains_.contains(name)) return BadInput("the domain ", Quoted(name), " is defined twice");
    TAQUIN_ASSIGN_OR_RETURN(const int size, TakeSize("the size of a domain"));
    for (Domain& values = domains_[name]; std::ssize(values) < size;) {
      TAQUIN_ASSIGN_OR_RETURN(values.emplace_back(), Take("a value of the domain"));
      spellings_.try_emplace(values.back(), words_[taken_ - 1].written);
    }
    return absl::OkStatus();
  }

  // A name, "9" for 0 to 8, or "9N" for 1 to 9.
  absl::Status ReadVariable() {
    TAQUIN_ASSIGN_OR_RETURN(const std::string name, Take("the domain of a variable"));
    if (!domains_.contains(name)) {
      const int first = name.ends_with('N') ? 1 : 0;
      if (!absl::ascii_isdigit(name[0])) return BadInput(Quoted(name), " is no domain");
      TAQUIN_ASSIGN_OR_RETURN(const int size, NumberWithin(name.substr(0, name.size() - first), 1,
                                                           kMaxPoints, "the size of a domain"));
      for (int value = first; value < first + size; ++value)
        domains_[name].push_back(absl::StrCat(value));
    }
    variables_.push_back(&domains_[name]);
    return absl::OkStatus();
  }

  std::optional<uint8_t> ValueOf(const std::string& word, size_t variable) const {
    const Domain& values = *variables_[variable];
    const auto found = std::ranges::find(values, word);
    return found != values.end() ? std::optional<uint8_t>(found - values.begin()) : std::nullopt;
  }

  absl::Status ReadGoal() {
    for (Position& goal = definition_.goals.emplace_back(); goal.size() < variables_.size();) {
      TAQUIN_ASSIGN_OR_RETURN(const std::string word, Take("the end of the GOAL"));
      const std::optional<uint8_t> value = ValueOf(word, goal.size());
      if (!value) return BadInput("a GOAL must give each variable a value, not ", Quoted(word));
      goal.push_back(*value);
    }
    return absl::OkStatus();
  }

  // The variable that each name on the left stands for.
  absl::StatusOr<std::map<std::string, uint8_t>> ReadLeftSide() {
    std::map<std::string, uint8_t> sources;
    for (size_t variable = 0; variable < variables_.size(); ++variable) {
      TAQUIN_RETURN_IF_ERROR(Take("the end of the rule").status());
      const std::string& word = words_[taken_ - 1].text;
      if (word == "=>")
        return BadInput("expected ", Counted(variables_.size(), "word"), " before =>");
      if (word == "-") continue;
      if (word[0] == '*' || ValueOf(word, variable) || !sources.emplace(word, variable).second) {
        return BadInput("the rule tests variable ", variable + 1, " for ", Quoted(word),
                        ", so it depends on the position, and moves must always be legal");
      }
    }
    if (!TakeIf("=>")) return BadInput("expected => after ", Counted(variables_.size(), "word"));
    return sources;
  }

  absl::Status ReadRule() {
    TAQUIN_ASSIGN_OR_RETURN(const auto sources, ReadLeftSide());
    Permutation move = IdentityOn(variables_.size());
    for (uint8_t& source : move) {
      TAQUIN_ASSIGN_OR_RETURN(const std::string word, Take("the end of the rule"));
      if (word == "-") continue;
      const auto found = sources.find(word);
      if (found == sources.end() || ValueOf(word, source))
        return BadInput("the rule writes ", Quoted(word), ", and may only move values about");
      if (*variables_[found->second] != *variables_[source])
        return BadInput("the rule moves ", Quoted(word), " to a variable of another domain");
      source = found->second;
    }
    if (!IsPermutation(move)) return BadInput("the rule loses a value, so it is no permutation");

    const size_t number = definition_.names.size() + 1;
    std::string name = absl::StrCat("rule_", number);
    for (bool is_label = false; (is_label = TakeIf("LABEL")) || TakeIf("COST");) {
      TAQUIN_ASSIGN_OR_RETURN(const std::string word, Take(is_label ? "the label" : "the cost"));
      if (is_label) name = words_[taken_ - 1].written;
      if (!is_label && word != "1") return BadInput("every move must cost 1, not ", Quoted(word));
    }
    // Rules may share a label.
    if (std::ranges::count(definition_.names, name) > 0) absl::StrAppend(&name, "_", number);
    return definition_.Add(name, std::move(move));
  }

  // A set for each run of variables with one domain. Equal domains have one name.
  void DescribePieces() {
    std::vector<PieceSet>& sets = definition_.vocabulary.sets;
    for (int variable = 0; variable < std::ssize(variables_); ++variable) {
      const Domain& values = *variables_[variable];
      const std::string& name = std::ranges::find_if(domains_, [&](const auto& each) {
                                  return each.second == values;
                                })->first;
      if (sets.empty() || sets.back().name != name) sets.push_back({name, 0, 1, variable});
      if (sets.back().slots++ > 0) continue;
      for (int value = 0; value < std::ssize(values); ++value)
        sets.back().kinds.push_back(
            {value, spellings_.try_emplace(values[value], values[value]).first->second, value, 1});
    }
  }

  std::vector<Token> words_;
  size_t taken_ = 0;
  std::map<std::string, Domain> domains_;
  std::vector<const Domain*> variables_;
  std::map<std::string, std::string> spellings_;  // of the values, as they were first written
  PuzzleDefinition definition_ = {.names_in_any_case = true};
};

}  // namespace

absl::StatusOr<PuzzleDefinition> ReadPsvn(const std::vector<WordedLine>& lines) {
  return PsvnReader(lines).Read();
}

}  // namespace taquin
