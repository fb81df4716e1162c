#include "formats/permutation/gap_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/strip.h>

#include <algorithm>
#include <set>

#include "engine/base/units.h"
#include "formats/permutation/states.h"

namespace taquin {
namespace {

struct Statement {
  std::string place;
  std::string text;  // with space only between two words or numbers
};

// A statement ends at a semicolon, or at the end of its line if it is only cycles. In a GAP
// transcript, a line that has no prompt and continues no statement is GAP's output, and is skipped.
std::vector<Statement> StatementsOf(const std::vector<WordedLine>& lines) {
  const bool is_session = std::ranges::any_of(
      lines, [](const WordedLine& line) { return line.text.starts_with("gap>"); });
  std::vector<Statement> statements = {{}};
  bool has_gap = false;
  for (const WordedLine& line : lines) {
    absl::string_view rest = line.text;
    const bool has_prompt = absl::ConsumePrefix(&rest, "gap>") || absl::ConsumePrefix(&rest, ">");
    if (is_session && !has_prompt && statements.back().text.empty()) continue;
    for (bool is_quoted = false; const char sign : rest) {
      std::string& text = statements.back().text;
      if (text.empty()) statements.back().place = line.place;
      is_quoted ^= sign == '"';
      if (sign == ';' && !is_quoted) {
        statements.emplace_back();
      } else if (!absl::ascii_isspace(sign)) {
        if (has_gap && !text.empty() && absl::ascii_isalnum(text.back()) &&
            absl::ascii_isalnum(sign))
          text += ' ';
        text += sign;
      }
      has_gap = absl::ascii_isspace(sign);
    }
    std::string& text = statements.back().text;
    has_gap = !text.ends_with('\\');
    if (!has_gap) text.pop_back();
    if (text.starts_with('(') && text.ends_with(')')) statements.emplace_back();
  }
  std::erase_if(statements, [](const Statement& statement) { return statement.text.empty(); });
  return statements;
}

// The text between `opener` and its closing bracket, if these enclose the whole text.
std::optional<std::string> Inside(const std::string& text, const std::string& opener) {
  if (!text.starts_with(opener)) return std::nullopt;
  size_t at = opener.size();
  for (int depth = 1; depth > 0; ++at) {
    if (at == text.size()) return std::nullopt;
    depth += BracketBalance({text[at]});
  }
  return at == text.size() ? std::optional(text.substr(opener.size(), at - opener.size() - 1))
                           : std::nullopt;
}

// The parts between the separators that stand outside all brackets.
Tokens PartsOf(const std::string& text, char separator) {
  Tokens parts = {""};
  for (int depth = 0; const char sign : text) {
    depth += BracketBalance({sign});
    if (sign == separator && depth == 0) parts.emplace_back();
    if (sign != separator || depth != 0) parts.back() += sign;
  }
  if (separator == ',') std::erase(parts, "");
  return parts;
}

absl::StatusOr<std::vector<int>> PointsOf(const std::string& list) {
  const std::optional<std::string> inside = Inside(list, "[");
  if (!inside) return BadInput(Quoted(list), " is no list of points");
  std::vector<int> points;
  for (const std::string& word : PartsOf(*inside, ',')) {
    TAQUIN_ASSIGN_OR_RETURN(const int point, NumberWithin(word, 1, kMaxPoints, "a point"));
    points.push_back(point - 1);
  }
  return points;
}

// A call that only prints or asks, and so changes no definition.
bool IsQuery(const std::string& text) {
  const std::string name = text.substr(0, text.find('('));
  return text.find(":=") == std::string::npos &&
         (IsAmong(name, {"Print", "Display", "View", "Size", "Order", "Orbit", "Orbits",
                         "Factorization", "StructureDescription", "LoadPackage", "quit", "QUIT"}) ||
          (name.starts_with("Is") && text.ends_with(')')));
}

class GapReader {
 public:
  absl::StatusOr<PuzzleDefinition> Read(const std::vector<WordedLine>& lines) {
    for (const Statement& statement : StatementsOf(lines))
      TAQUIN_RETURN_IF_ERROR(At(statement.place, ReadStatement(statement.text)));
    if (definition_.generators.empty())
      return BadInput(lines.back().place, ": the file ends without a permutation");
    size_t points = 1;
    for (const Permutation& move : definition_.generators) {
      for (size_t point = 0; point < move.size(); ++point)
        points = std::max(points, move[point] != point ? point + 1 : 0);
    }
    for (Permutation& move : definition_.generators) move.resize(points);
    for (Permutation& hold : definition_.holds) hold.resize(points);
    colours_.resize(points);
    definition_.goals = {colours_};
    definition_.vocabulary = Vocabulary::OfPoints(IdentityOn(points), 1);
    for (PieceKind& kind : definition_.vocabulary.sets[0].kinds)
      kind.first_value = colours_[kind.number];
    definition_.vocabulary.takes_cycles = true;
    return definition_;
  }

 private:
  // Products, powers and conjugates of names, cycles, Inverse(...) and PermList([...]).
  absl::StatusOr<Permutation> Evaluate(const std::string& text, int depth = 0) const {
    if (constexpr int kDeepest = 32; depth > kDeepest)
      return BadInput("brackets may be ", kDeepest, " deep");
    Permutation move = IdentityOn(kMaxPoints);
    if (const Tokens factors = PartsOf(text, '*'); factors.size() > 1) {
      for (const std::string& factor : factors) {
        TAQUIN_ASSIGN_OR_RETURN(const Permutation next, Evaluate(factor, depth));
        move = Permuted(move, next);
      }
      return move;
    }
    if (const Tokens parts = PartsOf(text, '^'); parts.size() == 2) {
      TAQUIN_ASSIGN_OR_RETURN(move, Evaluate(parts[0], depth));
      if (int exponent = 0; absl::SimpleAtoi(Inside(parts[1], "(").value_or(parts[1]), &exponent))
        return PowerOf(move, exponent);
      TAQUIN_ASSIGN_OR_RETURN(const Permutation by, Evaluate(parts[1], depth));
      return Permuted(Permuted(Inverted(by), move), by);
    }
    if (text.starts_with('(') && text.find_first_not_of("0123456789(), ") == std::string::npos &&
        !text.starts_with("(("))
      return ParseCycles(text, kMaxPoints);
    if (const auto inner = Inside(text, "(")) return Evaluate(*inner, depth + 1);
    if (const auto inner = Inside(text, "Inverse(")) {
      TAQUIN_ASSIGN_OR_RETURN(move, Evaluate(*inner, depth + 1));
      return Inverted(move);
    }
    if (const auto list = Inside(text, "PermList(")) {
      TAQUIN_ASSIGN_OR_RETURN(const std::vector<int> images, PointsOf(*list));
      if (!IsPermutation(images)) return BadInput(Quoted(*list), " is no permutation");
      std::ranges::copy(images, move.begin());
      return Inverted(move);
    }
    const auto named = std::ranges::find(definition_.names, text);
    if (named == definition_.names.end())
      return BadInput(Quoted(text), " is no permutation of this file");
    return definition_.generators[named - definition_.names.begin()];
  }

  // The first unused name of a, b, ..., z, aa, ab, ...
  std::string FreeName() const {
    for (size_t number = 1;; ++number) {
      std::string name;
      for (size_t rest = number; rest > 0; rest = (rest - 1) / 26)
        name.insert(name.begin(), static_cast<char>('a' + (rest - 1) % 26));
      if (std::ranges::count(definition_.names, name) == 0) return name;
    }
  }

  // The first list of permutations defines the moves, and any later list must agree.
  absl::Status ReadList(const Tokens& items) {
    if (items.empty()) return BadInput("the list of generators is empty");
    if (listed_.empty()) definition_.are_moves.assign(definition_.names.size(), false);
    std::set<Permutation> listed;
    for (const std::string& item : items) {
      TAQUIN_ASSIGN_OR_RETURN(const Permutation move, Evaluate(item));
      listed.insert(move);
      if (!listed_.empty()) continue;
      const auto named = std::ranges::find(definition_.names, item);
      if (named != definition_.names.end()) {
        definition_.are_moves[named - definition_.names.begin()] = true;
      } else {
        TAQUIN_RETURN_IF_ERROR(definition_.Add(FreeName(), move));
      }
    }
    if (!listed_.empty() && listed != listed_)
      return BadInput("these generators are not those of the list above; keep one of the two");
    listed_ = std::move(listed);
    return absl::OkStatus();
  }

  // Reads CayleyPy's lists of indistinguishable pieces. Each piece takes the least point of its
  // list as its colour.
  absl::Status ReadAlikePieces(const std::string& lists) {
    colours_ = IdentityOn(kMaxPoints);
    for (const std::string& list : PartsOf(lists, ',')) {
      TAQUIN_ASSIGN_OR_RETURN(const std::vector<int> points, PointsOf(list));
      for (const int point : points) {
        const auto [low, high] = std::minmax({colours_[point], colours_[points[0]]});
        std::ranges::replace(colours_, high, low);
      }
    }
    return absl::OkStatus();
  }

  absl::Status ReadStatement(const std::string& text) {
    if (IsQuery(text) || groups_.contains(text) || std::ranges::count(definition_.names, text) > 0)
      return absl::OkStatus();
    const size_t sign = text.find(":=");
    const bool is_named = sign != std::string::npos;
    const std::string name = is_named ? text.substr(0, sign) : FreeName();
    const std::string value = is_named ? text.substr(sign + 2) : text;
    const std::optional<std::string> group = Inside(value, "Group(");
    const std::optional<std::string> list = Inside(group.value_or(value), "[");
    if (!std::ranges::all_of(
            name, [](char letter) { return absl::ascii_isalnum(letter) || letter == '_'; }) ||
        (!is_named && !group && !list && !value.starts_with('(')))
      return BadInput(Quoted(text),
                      " cannot be obeyed; only permutations and one list of them are read");
    if (name == "ip" && list && !group) return ReadAlikePieces(*list);
    if (group || list) {
      const bool is_known = !list && groups_.contains(*group);
      if (is_named) groups_.insert(name);
      return is_known ? absl::OkStatus() : ReadList(PartsOf(list ? *list : *group, ','));
    }
    TAQUIN_ASSIGN_OR_RETURN(Permutation move, Evaluate(value));
    return definition_.Add(name, std::move(move), listed_.empty());
  }

  PuzzleDefinition definition_ = {.has_powers = true};
  std::set<Permutation> listed_;
  std::set<std::string> groups_;  // the names of lists and groups, all generated by `listed_`
  Position colours_ = IdentityOn(kMaxPoints);
};

}  // namespace

bool ResemblesGap(const std::vector<WordedLine>& lines) {
  return lines[0].text.starts_with('(') || lines[0].text.starts_with('[') ||
         std::ranges::any_of(lines, [](const WordedLine& line) {
           return absl::StrContains(line.text, ":=") || absl::StrContains(line.text, "Group(");
         });
}

absl::StatusOr<PuzzleDefinition> ReadGap(const std::vector<WordedLine>& lines) {
  return GapReader().Read(lines);
}

}  // namespace taquin
