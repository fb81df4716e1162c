#include <absl/strings/str_split.h>

#include "formats/tiles/boards/text/pieces.h"

namespace taquin {
namespace {

bool IsFilled(const std::string& cell) { return !cell.empty(); }

// The cells of a line with commas, semicolons, tabs or bars. Empty if a cell has several tokens.
Tokens DelimitedCells(const TextLine& line) {
  const size_t mark = line.spaced.find_first_of(",;\t|");
  if (mark == std::string::npos) return {};
  Tokens cells = absl::StrSplit(line.spaced, line.spaced[mark]);
  if (line.text.starts_with('|') && line.text.ends_with('|'))
    cells = {cells.begin() + 1, cells.end() - 1};
  for (std::string& cell : cells) {
    const Tokens tokens = SplitTokens(cell);
    if (tokens.size() > 1) return {};
    cell = tokens.empty() ? "" : tokens[0];
  }
  return cells;
}

// The `count` cells from `first`, with "_" for an empty cell. Empty unless these cells hold all the
// line's tokens.
Tokens Window(const TextLine& line, const Tokens& cells, size_t first, size_t count) {
  if (first + count > cells.size()) return {};
  Tokens window(cells.begin() + first, cells.begin() + first + count);
  if (std::ranges::count_if(window, IsFilled) != std::ssize(line.tokens)) return {};
  std::ranges::replace(window, std::string(), std::string("_"));
  return window;
}

// Where each token of a line begins and ends.
std::vector<std::pair<size_t, size_t>> SpansOf(const TextLine& line) {
  std::vector<std::pair<size_t, size_t>> spans;
  for (const std::string& token : line.tokens) {
    const size_t begin = line.spaced.find(token, spans.empty() ? 0 : spans.back().second);
    if (begin == std::string::npos) return {};
    spans.emplace_back(begin, begin + token.size());
  }
  return spans;
}

Tokens FillGap(const TextLine& row, const TextLine& full) {
  const Tokens columns = DelimitedCells(full);
  const size_t first = std::ranges::find_if(columns, IsFilled) - columns.begin();
  Tokens window = Window(row, DelimitedCells(row), first, full.tokens.size());
  if (!columns.empty() && !window.empty()) return window;
  const auto spans = SpansOf(row);
  Tokens cells;
  size_t next = 0;
  for (const auto& [begin, end] : SpansOf(full)) {
    const bool filled =
        next < spans.size() && (spans[next].first == begin || spans[next].second == end);
    cells.push_back(filled ? row.tokens[next++] : "_");
  }
  return next == row.tokens.size() ? cells : Tokens();
}

}  // namespace

std::vector<Tokens> WithEmptyCell(const TextLine& line) {
  const Tokens cells = DelimitedCells(line);
  const size_t count = line.tokens.size() + 1;
  std::vector<Tokens> ways;
  for (size_t first = 0; first + count <= cells.size(); ++first) {
    if (Tokens way = Window(line, cells, first, count); !way.empty())
      ways.push_back(std::move(way));
  }
  return ways;
}

std::optional<std::vector<Tokens>> WithGap(const std::vector<const TextLine*>& rows) {
  const TextLine& full =
      **std::ranges::max_element(rows, {}, [](const TextLine* row) { return row->tokens.size(); });
  if (full.tokens.size() < 2) return std::nullopt;
  std::vector<Tokens> filled;
  // Full rows must line up too, or the gap's place would be a guess.
  for (const TextLine* row : rows) {
    if (filled.emplace_back(FillGap(*row, full)).empty()) return std::nullopt;
  }
  return filled;
}

}  // namespace taquin
