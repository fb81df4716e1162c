#include "formats/permutation/abstraction_reader.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <map>
#include <sstream>

#include "engine/base/units.h"
#include "formats/permutation/states.h"
#include "formats/psvn_abstractions.h"

namespace taquin {
namespace {

absl::StatusOr<std::vector<int>> ColoursOfLine(const Tokens& words, const Vocabulary& vocabulary) {
  const size_t slots = vocabulary.slots();
  if (words.size() != slots)
    return BadInput("the line has ", Counted(words.size(), "word"), ", and the puzzle ",
                    Counted(slots, "piece"));
  std::map<std::pair<std::string, int64_t>, int> numbers;
  std::vector<int> colours;
  auto word = words.begin();
  for (const PieceSet& set : vocabulary.sets) {
    for (int slot = 0; slot < set.slots; ++slot, ++word) {
      const size_t colon = word->find(':');
      const std::string name = word->substr(0, colon);
      const std::optional<int64_t> twist =
          colon == std::string::npos ? 0 : AsNumber(word->substr(colon + 1));
      if (!twist || *twist >= set.sides)
        return BadInput("the twist of ", Quoted(*word), " must be from 0 to ", set.sides - 1);
      const bool has_twist = !name.ends_with('?') && name != "-";
      const std::string kind =
          name == "." || name == ".?" ? absl::StrCat(" ", colours.size()) : name;
      for (int side = 0; side < set.sides; ++side)
        colours.push_back(
            numbers.try_emplace({kind, has_twist ? (side + *twist) % set.sides : 0}, numbers.size())
                .first->second);
    }
  }
  return colours;
}

// Reads PSVN abstractions. Projecting a variable away ignores the piece that the variable holds in
// the goal.
absl::StatusOr<PointColours> ColoursOfPsvn(std::istream& input, const std::string& name,
                                           const Vocabulary& vocabulary) {
  std::vector<PsvnFile::ValueList> domains;
  std::vector<int> variables;
  for (const PieceSet& set : vocabulary.sets) {
    for (const std::string& domain : std::span(vocabulary.domains).subspan(set.first, set.slots)) {
      variables.push_back(std::ranges::find(domains, domain, &PsvnFile::ValueList::name) -
                          domains.begin());
      if (variables.back() < std::ssize(domains)) continue;
      domains.push_back({domain});
      for (const PieceKind& kind : set.kinds) domains.back().values.push_back(kind.label);
    }
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto read,
                          ReadPsvnAbstractions(input, name, domains, variables.size()));
  PointColours tables;
  for (const auto& [sees, colours] : read) {
    std::vector<int>& table = tables.emplace_back();
    for (const int domain : variables) {
      const size_t point = table.size();
      table.push_back(
          sees[point] ? 1 + domain * kMaxPoints + colours[domain][vocabulary.solved[point]] : 0);
    }
  }
  return tables;
}

}  // namespace

absl::StatusOr<PointColours> ReadAbstractions(std::istream& input, const std::string& name,
                                              const Vocabulary& vocabulary) {
  constexpr size_t kMostTables = 16;
  PointColours tables;
  TextInput text(input);
  while (const std::optional<TextInput::Line> line = text.Next()) {
    if (line->error.ok() && line->text.empty()) continue;
    if (tables.empty() && !vocabulary.domains.empty() &&
        StartsPsvnAbstractions(line->text.substr(0, line->text.find_first_of(" \t")))) {
      std::string all = std::string(line->number - 1, '\n') + line->whole + "\n";
      while (text.PeekChar() != EOF) all += static_cast<char>(text.NextChar());
      std::istringstream again(all);
      return ColoursOfPsvn(again, name, vocabulary);
    }
    const std::string place = absl::StrCat(name, ":", line->number);
    const auto colours =
        line->error.ok() ? ColoursOfLine(WordsOfState(line->text), vocabulary) : line->error;
    TAQUIN_RETURN_IF_ERROR(At(place, colours.status()));
    if (tables.size() == kMostTables)
      return BadInput(place, ": there may be ", kMostTables, " tables");
    tables.push_back(*colours);
  }
  if (tables.empty()) return BadInput(name, ": no table in it");
  return tables;
}

std::string SpellAbstraction(const Vocabulary& vocabulary, std::span<const int> colours) {
  std::map<int, size_t> letters;   // by the least colour of a piece
  std::map<int, int> first_sides;  // the side with that colour on the first such piece
  Tokens words;
  for (const PieceSet& set : vocabulary.sets) {
    if (!words.empty() && set.kinds[0].label.empty()) words.emplace_back("/");
    for (int slot = 0; slot < set.slots; ++slot) {
      const std::span sides = colours.subspan(set.first + slot * set.sides, set.sides);
      const auto least = std::ranges::min_element(sides);
      std::string& word = words.emplace_back("-");
      if (*least < 0) continue;
      const size_t letter = letters.try_emplace(*least, letters.size()).first->second;
      word = absl::StrCat(std::string{static_cast<char>('a' + letter % 26)},
                          letter >= 26 ? absl::StrCat(letter / 26) : "");
      const int side = static_cast<int>(least - sides.begin());
      const int twist =
          (first_sides.try_emplace(*least, side).first->second - side + set.sides) % set.sides;
      if (set.sides > 1 && std::ranges::count(sides, *least) == set.sides) word += '?';
      if (twist > 0) absl::StrAppend(&word, ":", twist);
    }
  }
  return absl::StrJoin(words, " ");
}

std::string TextOfColours(const PointColours& tables) {
  return absl::StrJoin(tables, "\n", [](std::string* out, const std::vector<int>& colours) {
    *out += absl::StrJoin(colours, " ");
  });
}

PointColours ColoursOfText(const std::string& text) {
  PointColours tables;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    std::vector<int>& colours = tables.emplace_back();
    for (const std::string& word : WordsOfState(std::string(line)))
      colours.push_back(static_cast<int>(AsNumber(word).value_or(0)));
  }
  return tables;
}

}  // namespace taquin
