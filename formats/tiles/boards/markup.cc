#include "formats/tiles/boards/markup.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>

namespace taquin {
namespace {

void ReplaceBoxLines(std::string& text) {
  // In UTF-8, every box-drawing character begins with E2 94 or E2 95.
  for (size_t at = 0; (at = text.find('\xe2', at)) != std::string::npos; ++at) {
    if (at + 2 < text.size() && (text[at + 1] == '\x94' || text[at + 1] == '\x95'))
      text.replace(at, 3, "|");
  }
}

// Replaces the separating dashes of "1-2-3", "1 - 2 - 3" and "123-456-780". A single dash is a
// blank, and so is each -1 of a start and its goal.
void ReplaceDashes(std::string& text) {
  const Tokens parts = absl::StrSplit(text, '-');
  if (parts.size() < 3 || (parts.size() == 3 && absl::StrContains(text, ' ') &&
                           parts[1].starts_with('1') && parts[2].starts_with('1')))
    return;
  size_t alike = 0;
  for (const std::string& part : parts) {
    const Tokens tiles = SplitTokens(part);
    if (tiles.empty() || (tiles.size() > 1 && !absl::StrContains(part, '/'))) return;
    alike += Stripped(part).size() == parts.size() ? 1 : 0;
    if (tiles[0].size() > 4 && AsNumber(tiles[0])) return;
  }
  std::ranges::replace(text, '-', alike == parts.size() ? '/' : ' ');
}

// Unpacks a 15-puzzle written as a hexadecimal number, which may have lost a leading 0.
void ReplaceHexadecimal(std::string& text) {
  if (!absl::StartsWithIgnoreCase(text, "0x")) return;
  const size_t end = std::min(text.find_first_not_of("0123456789abcdefABCDEF", 2), text.size());
  if ((end == 17 || end == 18) && text.find_first_not_of("uUlL,;", end) == std::string::npos)
    text = std::string(18 - end, '0') + text.substr(2, end - 2);
}

// Reduces a LaTeX matrix to its cells, separated by commas.
void ReplaceLatex(std::string& text) {
  if (text.find_first_of("\\&") == std::string::npos) return;
  absl::StrReplaceAll({{"\\\\", "/"}, {"&", ","}, {"\\[", ""}, {"\\]", ""}, {"\\_", "_"}}, &text);
  for (size_t at = 0; (at = text.find('\\', at)) != std::string::npos;) {
    size_t end = std::min(text.find_first_not_of(kLetters, at + 1), text.size());
    const bool shows_nothing =
        IsAmong(text.substr(at + 1, end - at - 1), {"begin", "end", "phantom"});
    while (shows_nothing && text[end] == '{')
      end = std::min(text.find('}', end), text.size() - 1) + 1;
    text.erase(at, end - at);
  }
  std::erase_if(text, [](char sign) { return absl::StrContains("{}$", sign); });
  if (const size_t last = text.find_last_not_of(' ');
      last != std::string::npos && text[last] == '/')
    text.resize(last);
}

// "7 : tiles : 45" becomes "7: tiles". A field as long as the board is kept, since it is a goal.
void TidyColons(std::string& text) {
  Tokens fields = absl::StrSplit(text, ':', absl::SkipWhitespace());
  std::ranges::transform(fields, fields.begin(), Stripped);
  if (fields.size() < 2 || !IsNumber(fields[0])) return;
  for (double figure = 0; fields.size() > 2 && fields.back().size() < fields[1].size() &&
                          absl::SimpleAtod(fields.back(), &figure);)
    fields.pop_back();
  text = absl::StrJoin(fields, " : ").erase(fields[0].size(), 1);
}

// "(3x3) tiles". Among other lists, or with nothing after it, "[2x5]" may be a row.
void UnbracketSize(std::string& text) {
  const size_t open = text.find_first_of("([");
  const size_t close = text.find_last_of(")]");
  if (close == std::string::npos || open > close || SplitTokens(text.substr(close + 1)).empty())
    return;
  if (const absl::StatusOr<Size> size = ParseSize(text.substr(open + 1, close - open - 1));
      size.ok())
    text.replace(open, close + 1 - open, ToString(*size) + " ");
}

void MarkBlank(std::string& text, const std::string& blank) {
  const auto is_edge = [&](size_t at) {
    return at >= text.size() || absl::StrContains(" \t,;\"'|/()[]{}", text[at]);
  };
  bool found = false;
  for (size_t at = 0; (at = text.find(blank, at)) != std::string::npos; ++at) {
    if (!is_edge(at - 1) || !is_edge(at + blank.size())) continue;
    text.replace(at, blank.size(), "_");
    found = true;
  }
  // A board of one character a tile.
  if (!found && blank.size() == 1 && !absl::ascii_isdigit(blank[0]) &&
      (blank == "#" || SplitTokens(text).size() <= 3))
    std::ranges::replace(text, blank[0], '_');
}

}  // namespace

std::string WithoutMarkup(std::string text, const std::string& blank) {
  const auto is_plain = [](char sign) {
    return absl::ascii_isdigit(sign) || sign == ' ' || sign == ',' || sign == '/';
  };
  if (blank.empty() && std::ranges::all_of(text, is_plain) && !absl::StrContains(text, "//"))
    return text;
  ReplaceBoxLines(text);
  text = WithoutRemarks(std::move(text));
  // A comment of MiniZinc or LaTeX, or a spreadsheet's hint.
  if (text.starts_with("% ") || (text.starts_with("sep=") && text.size() < 6)) text.clear();
  if (text.starts_with("new ")) text.erase(0, text.find('{'));
  ReplaceLatex(text);
  absl::StrReplaceAll({{" -> ", "    "}, {" => ", "    "}, {" \u2192 ", "   "}}, &text);
  if (text.find_first_of("([{") != std::string::npos) {
    absl::StrReplaceAll({{"''", "_"},
                         {"\"\"", "_"},
                         {"[' '", "[_"},
                         {", ' '", ", _"},
                         {"[\" \"", "[_"},
                         {", \" \"", ", _"}},
                        &text);
  }
  TidyColons(text);
  UnbracketSize(text);
  ReplaceHexadecimal(text);
  ReplaceDashes(text);
  if (!blank.empty()) MarkBlank(text, blank);
  return text;
}

}  // namespace taquin
