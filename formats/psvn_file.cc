#include "formats/psvn_file.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
#include <map>
#include <span>

#include "engine/base/status.h"
#include "engine/base/units.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

class PsvnParser {
 public:
  explicit PsvnParser(const std::vector<WordedLine>& lines) {
    for (const WordedLine& line : lines) {
      for (const std::string& word : line.words) words_.emplace_back(&word, &line.place);
    }
  }

  absl::StatusOr<PsvnFile> Read() {
    const absl::Status status = ReadAll();
    TAQUIN_RETURN_IF_ERROR(At(Place(), status));
    file_.end = Place();
    return std::move(file_);
  }

 private:
  enum class Side { kLeft, kRight, kGoal };
  using Token = PsvnFile::Token;
  using Names = std::map<std::pair<int, std::string>, int>;  // by domain, and in capitals
  static constexpr int kMost = 256;                          // variables, or values in a domain
  static constexpr int kDearest = 1'000'000;

  const std::string& Place() const { return *words_[std::max<size_t>(taken_, 1) - 1].second; }

  absl::StatusOr<std::string> Take(const char* wanted) {
    if (taken_ == words_.size()) return BadInput("the file ends before ", wanted);
    return *words_[taken_++].first;
  }

  bool TakeIf(const char* keyword) {
    const bool is_next =
        taken_ < words_.size() && absl::EqualsIgnoreCase(*words_[taken_].first, keyword);
    taken_ += is_next ? 1 : 0;
    return is_next;
  }

  absl::StatusOr<int> TakeNumber(int least, int most, const char* what) {
    TAQUIN_ASSIGN_OR_RETURN(const std::string word, Take(what));
    return NumberWithin(word, least, most, what);
  }

  absl::Status ReadAll() {
    while (TakeIf("DOMAIN")) TAQUIN_RETURN_IF_ERROR(ReadDomain());
    TAQUIN_ASSIGN_OR_RETURN(const int count, TakeNumber(1, kMost, "the number of variables"));
    while (std::ssize(file_.variables) < count) TAQUIN_RETURN_IF_ERROR(ReadVariable());
    while (taken_ < words_.size()) TAQUIN_RETURN_IF_ERROR(TakeIf("GOAL") ? ReadGoal() : ReadRule());
    return absl::OkStatus();
  }

  // The index of the named domain, or the number of domains if there is none.
  int IndexOf(const std::string& name) const {
    return static_cast<int>(std::ranges::find(file_.domains, name, &PsvnFile::ValueList::name) -
                            file_.domains.begin());
  }

  absl::Status ReadDomain() {
    TAQUIN_ASSIGN_OR_RETURN(std::string name, Take("the name of a domain"));
    absl::AsciiStrToUpper(&name);
    if (IndexOf(name) < std::ssize(file_.domains))
      return BadInput("the domain ", Quoted(name), " is defined twice");
    TAQUIN_ASSIGN_OR_RETURN(const int size, TakeNumber(1, kMost, "the size of a domain"));
    file_.domains.push_back({name, std::vector<std::string>(size)});
    for (std::string& value : file_.domains.back().values) {
      TAQUIN_ASSIGN_OR_RETURN(value, Take("a value of the domain"));
    }
    return absl::OkStatus();
  }

  // A name, "9" for 0 to 8, or "9N" for 1 to 9.
  absl::Status ReadVariable() {
    TAQUIN_ASSIGN_OR_RETURN(std::string name, Take("the domain of a variable"));
    absl::AsciiStrToUpper(&name);
    file_.variables.push_back(IndexOf(name));
    if (file_.variables.back() < std::ssize(file_.domains)) return absl::OkStatus();
    if (!absl::ascii_isdigit(name[0])) return BadInput(Quoted(name), " is no domain");
    const int first = name.ends_with('N') ? 1 : 0;
    TAQUIN_ASSIGN_OR_RETURN(const int size, NumberWithin(name.substr(0, name.size() - first), 1,
                                                         kMost, "the size of a domain"));
    file_.domains.push_back({name});
    for (int value = first; value < first + size; ++value)
      file_.domains.back().values.push_back(absl::StrCat(value));
    return absl::OkStatus();
  }

  // Older releases of PSVN have a backslash for the star.
  bool IsStarred(const std::string& word, size_t variable) const {
    return word.size() > 1 && (word[0] == '*' || word[0] == '\\') &&
           !FindValue(file_.DomainOf(variable).values, word);
  }

  absl::StatusOr<std::vector<Token>> ReadSide(Side side, Names& names, PsvnFile::Line& line) {
    const bool tests = side != Side::kRight;
    const char* const wanted = side == Side::kGoal ? "the end of the GOAL" : "the end of the rule";
    std::vector<Token> tokens;
    for (size_t variable = 0; variable < file_.variables.size(); ++variable) {
      TAQUIN_ASSIGN_OR_RETURN(std::string word, Take(wanted));
      if (word == "=>")
        return BadInput("expected ", Counted(file_.variables.size(), "word"), " before =>");
      const bool is_starred = IsStarred(word, variable);
      if (is_starred) word.erase(0, 1);
      Token& token = tokens.emplace_back();
      if (word == "-") continue;
      if (const std::optional<int> value = FindValue(file_.DomainOf(variable).values, word)) {
        token = {is_starred && tests ? Token::Kind::kPromise : Token::Kind::kValue, *value};
        continue;
      }
      // PSVN would take the number for a variable's name, and so let a typo change the puzzle.
      if (IsNumber(word))
        return BadInput(word, " is outside the domain ", file_.DomainOf(variable).name,
                        " of variable ", variable + 1);
      if (is_starred && tests) continue;  // A starred name is neither tested nor bound.
      const auto [known, is_new] =
          names.try_emplace({file_.variables[variable], absl::AsciiStrToUpper(word)}, names.size());
      if (is_new) line.names.push_back(word);
      token = {Token::Kind::kName, known->second};
    }
    return tokens;
  }

  absl::Status ReadGoal() {
    PsvnFile::Line& goal = file_.goals.emplace_back();
    Names names;
    TAQUIN_ASSIGN_OR_RETURN(goal.left, ReadSide(Side::kGoal, names, goal));
    goal.place = Place();
    return absl::OkStatus();
  }

  absl::Status ReadRule() {
    PsvnFile::Line& rule = file_.rules.emplace_back();
    rule.label = absl::StrCat("rule_", file_.rules.size());
    Names names;
    TAQUIN_ASSIGN_OR_RETURN(rule.left, ReadSide(Side::kLeft, names, rule));
    const size_t on_the_left = rule.names.size();
    if (!TakeIf("=>")) return BadInput("expected => after ", Counted(rule.left.size(), "word"));
    TAQUIN_ASSIGN_OR_RETURN(rule.right, ReadSide(Side::kRight, names, rule));
    for (const std::string& name : std::span(rule.names).subspan(on_the_left)) {
      if (FindValue({"LABEL", "COST", "GOAL"}, name))
        return BadInput("expected ", Counted(rule.left.size(), "word"), " after =>");
    }
    while (true) {
      if (TakeIf("LABEL")) {
        TAQUIN_ASSIGN_OR_RETURN(rule.label, Take("the label"));
      } else if (TakeIf("COST")) {
        TAQUIN_ASSIGN_OR_RETURN(rule.cost, TakeNumber(0, kDearest, "the cost"));
      } else {
        rule.place = Place();
        return absl::OkStatus();
      }
    }
  }

  std::vector<std::pair<const std::string*, const std::string*>> words_;  // with their places
  size_t taken_ = 0;
  PsvnFile file_;
};

}  // namespace

std::optional<int> FindValue(const std::vector<std::string>& values, const std::string& word) {
  const auto found = std::ranges::find_if(values, [&](const std::string& value) {
    return value.size() == word.size() && (value == word || absl::EqualsIgnoreCase(value, word));
  });
  return found != values.end() ? std::optional<int>(found - values.begin()) : std::nullopt;
}

bool PsvnFile::StartsWith(const std::string& word) {
  return absl::ascii_isdigit(word[0]) || absl::EqualsIgnoreCase(word, "domain");
}

absl::StatusOr<PsvnFile> PsvnFile::Read(const std::vector<WordedLine>& lines) {
  return PsvnParser(lines).Read();
}

std::string PsvnFile::Spell(const Line& line, Token token, size_t variable) const {
  if (token.kind == Token::Kind::kAny) return "-";
  if (token.kind == Token::Kind::kName) return line.names[token.index];
  return (token.kind == Token::Kind::kPromise ? "*" : "") + DomainOf(variable).values[token.index];
}

absl::Status PsvnFile::CheckComplete() const {
  if (!rules.empty() && !goals.empty()) return absl::OkStatus();
  return BadInput(end, ": the file ends without a ", rules.empty() ? "rule" : "GOAL");
}

}  // namespace taquin
