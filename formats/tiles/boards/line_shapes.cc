#include "formats/tiles/boards/line_shapes.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <set>

#include "formats/positions/titles.h"
#include "formats/tiles/boards/brackets.h"

namespace taquin {
namespace {

std::optional<Size> AsSize(const std::string& token) {
  if (const auto side = AsNumber(token); side && side < 1000)
    return Size{static_cast<int>(*side), static_cast<int>(*side)};
  const absl::StatusOr<Size> size = ParseSize(token);
  return size.ok() ? std::optional(*size) : std::nullopt;
}

// Takes "4x3:" or "4x3 " off the front.
std::optional<Size> TakeSize(std::string& text) {
  const size_t end = text.find_first_of(" \t:,;=([{");
  if (end == std::string::npos || text.find_first_of("xX") > end) return std::nullopt;
  const absl::StatusOr<Size> size = ParseSize(text.substr(0, end));
  const size_t rest = text.find_first_not_of(" \t:,;=", end);
  if (!size.ok() || rest == std::string::npos) return std::nullopt;
  text.erase(0, rest);
  return *size;
}

// Parses a board with one character a tile. Underscores separate rows, as in "413_2x5_786", if
// another blank is left. A single underscore amid nine or more characters is the blank, beside
// which 0 and x may be tiles.
WrittenPosition CompactBoard(const std::string& token, std::optional<Size> size) {
  for (size_t width = 2; 2 * width < token.size(); ++width) {
    std::vector<Tokens> rows;
    const Tokens parts = absl::StrSplit(token + "_", absl::ByLength(static_cast<int>(width) + 1));
    for (const std::string& part : parts) {
      if (part.size() > width && part.ends_with('_'))
        rows.push_back(SplitCharacters(part.substr(0, width)));
    }
    if (rows.size() == parts.size() && (rows.size() > 2 || width < 4) && HasBlank(Flattened(rows)))
      return JoinRows(rows).value();
  }
  return {SplitCharacters(token), size};
}

// `[SIZE] CHARACTERS [LETTER]`
absl::StatusOr<WrittenStart> ParseCompact(Tokens tokens, WrittenStart line) {
  const auto size = tokens.size() > 1 && tokens[1].size() > 1 ? AsSize(tokens[0]) : std::nullopt;
  if (size) tokens.erase(tokens.begin());
  line.compact = tokens[0];
  line.position = CompactBoard(tokens[0], size);
  if (tokens.size() == 1) return line;
  line.algorithm_letter = absl::ascii_toupper(tokens[1][0]);
  if (tokens.size() > 2 || tokens[1].size() > 1 ||
      std::string_view("BIA!").find(line.algorithm_letter) == std::string_view::npos) {
    return BadInput(Quoted(tokens.back()),
                    " after the board is not one of the letters B, I, A and !");
  }
  return line;
}

// Whether a token has distinct letters from the start of the alphabet, which are taken for tiles
// even if the blank is missing.
bool ResemblesLetteredTiles(const std::string& token) {
  const auto is_early = [&](char sign) {
    return absl::ascii_isalpha(sign) && absl::ascii_tolower(sign) - 'a' <= std::ssize(token);
  };
  return token.size() > 2 && std::ranges::all_of(token, is_early) &&
         std::set(token.begin(), token.end()).size() == token.size();
}

absl::StatusOr<WrittenStart> ParseCells(const std::string& text, WrittenStart line) {
  if (text.find_first_of("([{") != std::string::npos) {
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<Bracketed> lists, ParseBrackets(text));
    TAQUIN_ASSIGN_OR_RETURN(line.position,
                            (lists.size() == 1 ? lists[0] : Bracketed{{}, lists}).AsBoard());
    return line;
  }
  std::vector<Tokens> rows = SplitRows(text);
  const auto is_long = [](const std::string& token) { return token.size() > 3; };
  if (rows.size() == 1 && rows[0].size() <= 3 &&
      (rows[0].size() == 1 || std::ranges::any_of(rows[0], is_long)))
    return ParseCompact(rows[0], line);
  // "123/456/78."
  if (std::ranges::all_of(rows, [&](const Tokens& row) {
        return row.size() == 1 && row[0].size() == rows[0][0].size();
      })) {
    for (Tokens& row : rows) row = SplitCharacters(row[0]);
  }
  TAQUIN_ASSIGN_OR_RETURN(line.position, JoinRows(rows));
  return line;
}

}  // namespace

std::optional<int64_t> TakeMarkedIndex(std::string& text) {
  const size_t mark = text.find_first_not_of("0123456789");
  if (mark == 0 || mark == std::string::npos || mark + 1 == text.size()) return std::nullopt;
  const bool spaced = absl::ascii_isspace(text[mark + 1]);
  // "123456780." could be a board, and "12. 3" could be a row with a blank.
  if (text[mark] != ':' && !(spaced && (text[mark] == ')' || (text[mark] == '.' && mark < 3))))
    return std::nullopt;
  const std::optional<int64_t> index = AsNumber(text.substr(0, mark));
  text.erase(0, mark + 1);
  return index;
}

absl::StatusOr<WrittenStart> ParseLineBoard(const std::string& text) {
  std::string rest = text;
  const std::optional<int64_t> index = TakeMarkedIndex(rest);
  absl::StripLeadingAsciiWhitespace(&rest);
  const std::optional<Size> size = TakeSize(rest);
  TAQUIN_ASSIGN_OR_RETURN(WrittenStart line, ParseCells(rest, {.index = index}));
  if (size && line.position.size.value_or(*size) != *size)
    return BadInput("the board is ", ToString(*line.position.size), ", not ", ToString(*size));
  if (size) line.position.size = size;
  return line;
}

bool ResemblesTitle(const std::string& text) {
  const Tokens tokens = SplitTokens(absl::StrReplaceAll(text, {{"None", "0"}, {"null", "0"}}));
  const auto is_compact_board = [](const std::string& token) {
    if (ResemblesLetteredTiles(token)) return true;
    const bool mixed_case = std::ranges::any_of(token, absl::ascii_isupper) &&
                            std::ranges::any_of(token, absl::ascii_islower);
    return !mixed_case && token.size() > 3 && token.find_first_of("._*") != std::string::npos;
  };
  if (tokens.size() <= 3 && std::ranges::any_of(tokens, is_compact_board)) return false;
  if (tokens.size() > 1 && AsNumber(tokens[0]) && AsSize(tokens[0]) &&
      std::ssize(tokens[1]) == AsSize(tokens[0])->cells())
    return false;
  return IsWorded(text);
}

absl::StatusOr<WrittenPosition> ParseWrittenGoal(const std::string& text) {
  if (text.empty()) return WrittenPosition::DefaultGoal();
  if (const std::string name = absl::AsciiStrToLower(text);
      std::ranges::count(kGoalNames.names, name) > 0)
    return WrittenPosition{{name}, std::nullopt, WrittenPosition::Form::kName};
  TAQUIN_ASSIGN_OR_RETURN(const WrittenStart line, ParseLineBoard(text));
  if (!HasBlank(line.position.cells) && !BlankIsHighest(line.position.cells))
    return BadInput(Quoted(text), " is not last, first, snail or a board with a blank");
  return line.position;
}

}  // namespace taquin
