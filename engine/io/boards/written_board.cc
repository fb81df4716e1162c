#include "engine/io/boards/written_board.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cmath>

namespace taquin {
namespace {

std::vector<Tokens> RowsApartBy(const std::string& text, char separator) {
  std::vector<Tokens> rows;
  for (const absl::string_view part : absl::StrSplit(text, separator)) {
    if (Tokens row = SplitTokens(std::string(part)); !row.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace

absl::StatusOr<WrittenBoard> JoinRows(const std::vector<Tokens>& rows) {
  WrittenBoard board;
  size_t widest = 0;
  for (const Tokens& row : rows) widest = std::max(widest, row.size());
  for (size_t index = 0; index < rows.size(); ++index) {
    if (rows[index].size() != widest) {
      const auto longest = std::ranges::max_element(rows, {}, &Tokens::size) - rows.begin();
      return BadInput("a tile is missing or surplus: row ", index + 1, " has ", rows[index].size(),
                      " and row ", longest + 1, " has ", widest);
    }
    board.cells.insert(board.cells.end(), rows[index].begin(), rows[index].end());
  }
  if (rows.size() > 1) board.size = {static_cast<int>(widest), static_cast<int>(rows.size())};
  return board;
}

Tokens SplitTokens(const std::string& text) {
  return absl::StrSplit(text, absl::ByAnyChar(" \t,;\"'|/"), absl::SkipEmpty());
}

Tokens SplitCharacters(const std::string& text) { return absl::StrSplit(text, absl::ByLength(1)); }

std::vector<Tokens> SplitRows(const std::string& text) {
  if (text.find('/') != std::string::npos) return RowsApartBy(text, '/');
  for (const char separator : {';', '|'}) {
    if (text.find(separator) == std::string::npos) continue;
    std::vector<Tokens> rows = RowsApartBy(text, separator);
    const auto alike = [&](const Tokens& row) {
      return row.size() > 1 && row.size() == rows[0].size();
    };
    if (rows.size() > 1 && std::all_of(rows.begin(), rows.end(), alike)) return rows;
  }
  return {SplitTokens(text)};
}

std::optional<int64_t> AsNumber(const std::string& token) {
  if (token.empty() || token.size() > 18) return std::nullopt;
  int64_t number = 0;
  for (const char digit : token) {
    if (!absl::ascii_isdigit(digit)) return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return number;
}

std::optional<int> SquareSide(size_t cells) {
  const auto side = static_cast<size_t>(std::lround(std::sqrt(cells)));
  return side >= 2 && side * side == cells ? std::optional(static_cast<int>(side)) : std::nullopt;
}

}  // namespace taquin
