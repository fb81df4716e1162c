#include "formats/tiles/boards/written_board.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <cmath>

namespace taquin {

Tokens Flattened(const std::vector<Tokens>& rows) {
  Tokens cells;
  for (const Tokens& row : rows) cells.insert(cells.end(), row.begin(), row.end());
  return cells;
}

absl::StatusOr<WrittenPosition> JoinRows(const std::vector<Tokens>& rows) {
  if (rows.size() < 2) return WrittenPosition{Flattened(rows), std::nullopt};
  const auto longest = std::ranges::max_element(rows, {}, &Tokens::size);
  for (size_t index = 0; index < rows.size(); ++index) {
    if (rows[index].size() == longest->size()) continue;
    return BadInput("a tile is missing or surplus: row ", index + 1, " has ", rows[index].size(),
                    " and row ", longest - rows.begin() + 1, " has ", longest->size());
  }
  return WrittenPosition{Flattened(rows),
                         Size{static_cast<int>(longest->size()), static_cast<int>(rows.size())}};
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
