#include "formats/permutation/gap_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "formats/permutation/states.h"
#include "formats/permutation/turns.h"

namespace taquin {
namespace {

struct Statement {
  std::string place;
  std::string text;  // without space
};

// Each ends at a semicolon. One that is only cycles ends with its line too.
std::vector<Statement> StatementsOf(const std::vector<WordedLine>& lines) {
  std::vector<Statement> statements = {{}};
  for (const WordedLine& line : lines) {
    for (const char sign : line.text) {
      std::string& text = statements.back().text;
      if (text.empty()) statements.back().place = line.place;
      // Space within a cycle parts its points.
      const bool parts =
          absl::ascii_isspace(sign) && !text.empty() && absl::ascii_isdigit(text.back());
      if (parts || (sign != ';' && !absl::ascii_isspace(sign))) text += sign;
      if (sign == ';') statements.emplace_back();
    }
    std::string& text = statements.back().text;
    if (text.ends_with('\\')) text.pop_back();
    if (text.starts_with('(') && text.ends_with(')')) statements.emplace_back();
  }
  std::erase_if(statements, [](const Statement& statement) { return statement.text.empty(); });
  return statements;
}

// What stands between `opener` and the last sign, if the text is that.
std::optional<std::string> Inside(const std::string& text, const std::string& opener, char closer) {
  if (!text.starts_with(opener) || !text.ends_with(closer)) return std::nullopt;
  return text.substr(opener.size(), text.size() - opener.size() - 1);
}

Tokens ItemsOf(const std::string& list) {
  Tokens items = {""};
  for (int depth = 0; const char sign : list) {
    depth += BracketBalance({sign});
    if (sign == ',' && depth == 0) items.emplace_back();
    if (sign != ',' || depth != 0) items.back() += sign;
  }
  std::erase(items, "");
  return items;
}

bool AreCycles(const std::string& text) {
  return text.starts_with('(') && text.find_first_not_of("0123456789(), \t") == std::string::npos;
}

class GapReader {
 public:
  absl::StatusOr<PuzzleDefinition> Read(const std::vector<WordedLine>& lines) {
    for (const Statement& statement : StatementsOf(lines)) {
      const absl::StatusOr<bool> is_read = ReadStatement(statement.text);
      TAQUIN_RETURN_IF_ERROR(At(statement.place, is_read.status()));
      if (!*is_read && definition_.notes.empty()) {
        definition_.notes.push_back(
            absl::StrCat(statement.place, ": passed over ", Quoted(statement.text),
                         ", and any other statement that gives no generators"));
      }
    }
    if (definition_.generators.empty())
      return BadInput(lines.back().place, ": the file ends without a permutation");
    size_t points = 1;
    for (const Permutation& move : definition_.generators) {
      for (size_t point = 0; point < move.size(); ++point)
        points = std::max(points, move[point] != point ? point + 1 : 0);
    }
    for (Permutation& move : definition_.generators) move.resize(points);
    for (Permutation& hold : definition_.holds) hold.resize(points);
    definition_.goals = {IdentityOn(points)};
    definition_.vocabulary = Vocabulary::OfPoints(definition_.goals[0], 1);
    definition_.vocabulary.takes_cycles = true;
    return definition_;
  }

 private:
  // Cycles, or a product of powers of names.
  absl::StatusOr<Permutation> Evaluate(const std::string& text) {
    if (AreCycles(text)) return ParseCycles(text, kMaxPoints);
    if (text.find_first_of("[]'") != std::string::npos)
      return BadInput(Quoted(text), " is no permutation");
    // "ab" is a name of its own in GAP, and no product.
    for (const absl::string_view word :
         absl::StrSplit(text, absl::ByAnyChar("*^()- "), absl::SkipEmpty())) {
      if (!IsNumber(std::string(word)) && std::ranges::count(definition_.names, word) == 0)
        return BadInput(Quoted(std::string(word)), " is no permutation of this file");
    }
    TAQUIN_ASSIGN_OR_RETURN(const auto powers, ParseTurns(text, MoveNames(definition_.names, false),
                                                          " is no permutation"));
    if ((turns_ += powers.size()) > 10 * kMostTurns) return BadInput("the products are too long");
    Permutation move = IdentityOn(kMaxPoints);
    for (const auto [index, exponent] : powers)
      move = Permuted(move, PowerOf(definition_.generators[index], exponent));
    return move;
  }

  // a to z, and then aa.
  std::string FreeName() const {
    for (size_t number = 1;; ++number) {
      std::string name;
      for (size_t rest = number; rest > 0; rest = (rest - 1) / 26)
        name.insert(name.begin(), static_cast<char>('a' + (rest - 1) % 26));
      if (std::ranges::count(definition_.names, name) == 0) return name;
    }
  }

  // The first list of permutations says which are the moves.
  absl::Status ReadList(const Tokens& items) {
    has_list_ = true;
    definition_.are_moves.assign(definition_.names.size(), false);
    for (const std::string& item : items) {
      const auto named = std::ranges::find(definition_.names, Stripped(item));
      if (named != definition_.names.end()) {
        definition_.are_moves[named - definition_.names.begin()] = true;
        continue;
      }
      TAQUIN_ASSIGN_OR_RETURN(Permutation move, Evaluate(item));
      TAQUIN_RETURN_IF_ERROR(definition_.Add(FreeName(), std::move(move)));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<bool> ReadStatement(const std::string& text) {
    const size_t sign = text.find(":=");
    const std::string name =
        sign == std::string::npos ? FreeName() : Stripped(text.substr(0, sign));
    const std::string value = Stripped(sign == std::string::npos ? text : text.substr(sign + 2));
    std::optional<std::string> list = Inside(value, "Group(", ')');
    const bool is_group = list.has_value();
    if (const auto inner = Inside(list.value_or(value), "[", ']')) list = inner;
    if (list) {
      const Tokens items = ItemsOf(*list);
      if (has_list_ || items.empty() ||
          !(is_group || AreCycles(items[0]) || Evaluate(items[0]).ok()))
        return has_list_ && is_group && items.size() == 1 && !AreCycles(items[0]);
      TAQUIN_RETURN_IF_ERROR(ReadList(items));
      return true;
    }
    absl::StatusOr<Permutation> move = Evaluate(value);
    const bool starts_as_cycle =
        value.size() > 1 && value[0] == '(' && absl::ascii_isdigit(value[1]);
    if (!move.ok() && starts_as_cycle) return ParseCycles(value, kMaxPoints).status();
    if (!move.ok() || value.empty() || (sign == std::string::npos && !AreCycles(value)))
      return false;
    TAQUIN_RETURN_IF_ERROR(definition_.Add(name, *std::move(move), !has_list_));
    return true;
  }

  PuzzleDefinition definition_ = {.has_powers = true};
  bool has_list_ = false;
  size_t turns_ = 0;
};

}  // namespace

bool ResemblesGap(const std::vector<WordedLine>& lines) {
  return lines[0].text.starts_with('(') || lines[0].text.starts_with('[') ||
         std::ranges::any_of(lines, [](const WordedLine& line) {
           return absl::StrContains(line.text, ":=") || line.text.starts_with("Group");
         });
}

absl::StatusOr<PuzzleDefinition> ReadGap(const std::vector<WordedLine>& lines) {
  return GapReader().Read(lines);
}

}  // namespace taquin
