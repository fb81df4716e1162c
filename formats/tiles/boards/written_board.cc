#include "formats/tiles/boards/written_board.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cmath>

namespace taquin {
namespace {

// "2.0" and "1.200e+01" are whole numbers. "12." may be three tiles of one character.
void DropZeroFraction(std::string& token) {
  if (token.size() < 3 || token[0] == '.') return;
  const size_t point = token.find('.');
  const bool plain =
      point < token.size() - 1 && token.find_first_not_of('0', point + 1) == std::string::npos;
  double number = 0;
  if ((plain || token.find('+') != std::string::npos) && absl::SimpleAtod(token, &number) &&
      std::abs(number) < 1e15 && number == std::floor(number))
    token = std::to_string(static_cast<int64_t>(number));
}

}  // namespace

Tokens Flattened(const std::vector<Tokens>& rows) {
  Tokens cells;
  for (const Tokens& row : rows) cells.insert(cells.end(), row.begin(), row.end());
  return cells;
}

absl::StatusOr<WrittenBoard> JoinRows(const std::vector<Tokens>& rows) {
  if (rows.size() < 2) return WrittenBoard{Flattened(rows), std::nullopt};
  const auto longest = std::ranges::max_element(rows, {}, &Tokens::size);
  for (size_t index = 0; index < rows.size(); ++index) {
    if (rows[index].size() == longest->size()) continue;
    return BadInput("a tile is missing or surplus: row ", index + 1, " has ", rows[index].size(),
                    " and row ", longest - rows.begin() + 1, " has ", longest->size());
  }
  return WrittenBoard{Flattened(rows),
                      Size{static_cast<int>(longest->size()), static_cast<int>(rows.size())}};
}

Tokens SplitTokens(const std::string& text) {
  const auto separates = [](char sign) {
    return sign == ' ' || sign == ',' || sign == '/' || sign == '\t' || sign == ';' ||
           sign == '"' || sign == '\'' || sign == '|';
  };
  Tokens tokens;
  tokens.reserve(text.size() / 2 + 1);
  for (auto end = text.begin(), start = end;
       (start = std::find_if_not(end, text.end(), separates)) != text.end();) {
    end = std::find_if(start, text.end(), separates);
    DropZeroFraction(tokens.emplace_back(start, end));
  }
  return tokens;
}

Tokens SplitCharacters(const std::string& text) { return absl::StrSplit(text, absl::ByLength(1)); }

std::vector<Tokens> SplitRows(const std::string& text) {
  for (const char separator : {'/', ';', '|'}) {
    if (text.find(separator) == std::string::npos) continue;
    std::vector<Tokens> rows;
    for (const absl::string_view part : absl::StrSplit(text, separator)) {
      if (Tokens row = SplitTokens(std::string(part)); !row.empty()) rows.push_back(std::move(row));
    }
    const auto is_group = [](const Tokens& row) { return row.size() > 1; };
    if (separator == '/' || std::ranges::count_if(rows, is_group) > 1) return rows;
  }
  return {SplitTokens(text)};
}

std::optional<int> SquareSide(size_t cells) {
  const auto side = static_cast<size_t>(std::lround(std::sqrt(cells)));
  return side >= 2 && side * side == cells ? std::optional(static_cast<int>(side)) : std::nullopt;
}

}  // namespace taquin
