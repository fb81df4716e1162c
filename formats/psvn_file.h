#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/worded_lines.h"

namespace taquin {

// The parsed syntax of a file in PSVN (Holte, Arneson and Burch, 2014), whichever kind of puzzle it
// defines. A "rule" is PSVN's term for an operator, and a "domain" is a variable's set of values.
struct PsvnFile {
  struct ValueList {
    std::string name;                 // in capitals
    std::vector<std::string> values;  // as they are written
  };

  struct Token {
    enum class Kind : uint8_t {
      kAny,
      kValue,
      kName,     // of a variable of the rule
      kPromise,  // a value on the left that is not tested
    };

    Kind kind = Kind::kAny;
    int index = 0;  // among the domain's values, or the line's names
  };

  // A rule, or a goal with only a left side.
  struct Line {
    std::vector<Token> left = {};
    std::vector<Token> right = {};
    std::vector<std::string> names = {};  // A name used in two domains is listed twice.
    std::string label = {};               // "rule_3" for an unlabelled third rule
    int cost = 1;
    std::string place = {};  // the file and line where the rule or goal ends
  };

  static bool StartsWith(const std::string& word);
  static absl::StatusOr<PsvnFile> Read(const std::vector<WordedLine>& lines);

  const ValueList& DomainOf(size_t variable) const { return domains[variables[variable]]; }
  std::string Spell(const Line& line, Token token, size_t variable) const;
  // Refuses a file without a rule or a goal.
  absl::Status CheckComplete() const;

  std::vector<ValueList> domains;
  std::vector<int> variables;  // each variable's index into `domains`
  std::vector<Line> rules;
  std::vector<Line> goals;
  std::string end;  // the place of the file's last word, for messages
};

// The index of `word` among `values`, ignoring case.
std::optional<int> FindValue(const std::vector<std::string>& values, const std::string& word);

}  // namespace taquin
