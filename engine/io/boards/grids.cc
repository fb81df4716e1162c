#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/io/boards/shapes.h"

namespace taquin {
namespace {

// A row may be written with one character a tile.
Tokens RowOf(const InputLine& line, std::optional<Size> size) {
  return line.tokens.size() == 1 && (!size || size->width > 1) ? SplitCharacters(line.tokens[0])
                                                               : line.tokens;
}

// Whether the `height` rows from `first` go on the grid before them, rather than start another.
bool ContinuesGrid(BoardInput& input, size_t first, size_t width, size_t height) {
  for (size_t row = 0; row < height; ++row) {
    const InputLine* line = input.Peek(first + row);
    const Tokens cells =
        line != nullptr && !line->after_gap ? RowOf(*line, input.KnownSize()) : Tokens();
    if (cells.size() != width) return row > 0;
    if (HasBlank(cells)) return false;
  }
  return true;
}

// Reads `height` rows, or up to an empty line if that is 0.
Reading TakeGrid(BoardInput& input, size_t height) {
  const int64_t first_line = input.Peek()->number;
  std::vector<Tokens> rows;
  size_t lines_to_gap = 1;
  while (lines_to_gap <= 2 * kMaxSide && input.Peek(lines_to_gap) != nullptr &&
         !input.Peek(lines_to_gap)->after_gap)
    ++lines_to_gap;
  if (height == 0) {
    // Grids with no gaps between them are taken to be square.
    const size_t width = RowOf(*input.Peek(), input.KnownSize()).size();
    const size_t usual = std::max<size_t>(input.KnownSize() ? input.KnownSize()->height : width, 1);
    height = lines_to_gap < 2 * usual ? lines_to_gap : usual;
  }
  absl::Status error;
  while (rows.size() < height && input.Peek(rows.size()) != nullptr &&
         input.Peek(rows.size())->label == Label::kNone) {
    error.Update(input.Peek(rows.size())->error);
    rows.push_back(RowOf(*input.Peek(rows.size()), input.KnownSize()));
  }
  input.Drop(rows.size());
  absl::StatusOr<WrittenBoard> board = error.ok() ? JoinRows(rows) : error;
  if (board.ok() && input.KnownSize()) board->size = input.KnownSize();
  return {{{first_line, board}}};
}

// Where each token of a line begins and ends.
std::vector<std::pair<size_t, size_t>> SpansOf(const InputLine& line) {
  std::vector<std::pair<size_t, size_t>> spans;
  for (const std::string& token : line.tokens) {
    const size_t begin = line.spaced.find(token, spans.empty() ? 0 : spans.back().second);
    spans.emplace_back(begin, begin + token.size());
  }
  return spans;
}

// The row with "_" in the one column of `full` that it leaves empty, or no cells if they do not
// line up.
Tokens FillGap(const InputLine& row, const InputLine& full) {
  if (Tokens cells = DelimitedCells(row); cells.size() == full.tokens.size()) return cells;
  const auto columns = SpansOf(full);
  const auto spans = SpansOf(row);
  Tokens cells;
  size_t next = 0;
  for (const auto& [begin, end] : columns) {
    const bool filled =
        next < spans.size() && (spans[next].first == begin || spans[next].second == end);
    cells.push_back(filled ? row.tokens[next++] : "_");
  }
  return next == spans.size() ? cells : Tokens();
}

using Lines = std::vector<const InputLine*>;

std::optional<WrittenBoard> WithGap(const BoardInput& input, const Lines& lines) {
  const InputLine& full = **std::ranges::max_element(
      lines, {}, [](const InputLine* line) { return line->tokens.size(); });
  std::vector<Tokens> rows;
  rows.reserve(lines.size());
  // Full rows must line up too, or the gap's place would be a guess.
  for (const InputLine* line : lines) rows.push_back(FillGap(*line, full));
  const absl::StatusOr<WrittenBoard> board = JoinRows(rows);
  return board.ok() && input.Reads(*board) ? std::optional(*board) : std::nullopt;
}

std::optional<WrittenBoard> WithHighest(const BoardInput& input, const Lines& lines) {
  std::vector<Tokens> rows;
  rows.reserve(lines.size());
  for (const InputLine* line : lines) rows.push_back(RowOf(*line, input.KnownSize()));
  const absl::StatusOr<WrittenBoard> board = JoinRows(rows);
  return board.ok() && rows[0].size() > 1 && input.ReadsByHighest(*board) ? std::optional(*board)
                                                                          : std::nullopt;
}

// Of the lines from `first` on that have no sign for the blank, the most that make a board.
std::optional<WrittenBoard> TallestGrid(BoardInput& input, size_t first,
                                        decltype(WithGap) board_of) {
  const std::optional<Size> known = input.KnownSize();
  Lines rows;
  std::optional<WrittenBoard> tallest;
  while (rows.size() < kMaxSide && input.Peek(first + rows.size()) != nullptr) {
    const InputLine* row = rows.emplace_back(input.Peek(first + rows.size()));
    if (row->label != Label::kNone || row->tokens.size() > kMaxSide || HasBlank(row->tokens)) break;
    if (rows.size() < 2 || (known && std::ssize(rows) != known->height)) continue;
    if (std::optional<WrittenBoard> board = board_of(input, rows)) tallest = std::move(board);
  }
  if (!tallest || known) return tallest && tallest->size == known ? tallest : std::nullopt;
  // The top of a bad grid can be a board.
  const auto [width, height] = tallest->size.value();
  const InputLine* below = input.Peek(first + height);
  const bool goes_on = below != nullptr && !below->after_gap &&
                       std::ssize(below->tokens) == width && HasBlank(below->tokens);
  return goes_on ? std::nullopt : tallest;
}

MaybeReading TakeTallestGrid(BoardInput& input, decltype(WithGap) board_of) {
  const std::optional<WrittenBoard> board = TallestGrid(input, 0, board_of);
  if (!board) return std::nullopt;
  const int64_t line = input.Peek()->number;
  input.Drop(board->size.value().height);
  return Reading{{{line, *board}}};
}

WrittenBoard ColumnOf(BoardInput& input, size_t first, size_t count) {
  WrittenBoard board;
  for (size_t index = first; index < first + count; ++index)
    board.cells.push_back(input.Peek(index)->tokens[0]);
  return board;
}

}  // namespace

size_t GridHeight(BoardInput& input, size_t first) {
  const std::optional<Size> known = input.KnownSize();
  std::vector<Tokens> rows;
  size_t height = 0;
  for (const InputLine* line = input.Peek(first); line != nullptr && rows.size() < kMaxSide;
       line = input.Peek(first + rows.size())) {
    rows.push_back(RowOf(*line, known));
    if (rows.back().size() != rows[0].size() || rows[0].size() > kMaxSide) break;
    if (known && std::ssize(rows) == known->height)
      return rows.size() > 1 && std::ssize(rows[0]) == known->width && input.Reads(*JoinRows(rows))
                 ? rows.size()
                 : 0;
    // The top of a board can be a board too, so the tallest reading wins.
    if (!known && rows.size() > 1 && input.Reads(*JoinRows(rows))) {
      height = rows.size();
      if (!ContinuesGrid(input, first + height, rows[0].size(), 1)) break;
    }
  }
  const bool cut_short = height > 0 && height < rows[0].size() &&
                         ContinuesGrid(input, first + height, rows[0].size(), height);
  return cut_short ? 0 : height;
}

size_t SingleTiles(BoardInput& input, size_t first) {
  size_t count = 0;
  for (const InputLine* line = input.Peek(first);
       count <= 2 * kMaxCells + 1 && line != nullptr && line->tokens.size() == 1 &&
       (line->tokens[0].size() <= 3 || MayBeBlank(line->tokens[0]));
       line = input.Peek(first + count))
    ++count;
  return count;
}

Tokens DelimitedCells(const InputLine& line) {
  const size_t mark = line.spaced.find_first_of(",;\t|");
  if (mark == std::string::npos) return {};
  Tokens cells = absl::StrSplit(line.spaced, line.spaced[mark]);
  if (line.text.starts_with('|') && line.text.ends_with('|'))
    cells = {cells.begin() + 1, cells.end() - 1};
  for (std::string& cell : cells) {
    const Tokens tokens = SplitTokens(cell);
    if (tokens.size() > 1) return {};
    cell = tokens.empty() ? "_" : tokens[0];
  }
  return cells;
}

MaybeReading AnyGrid(Scan& scan) { return TakeGrid(scan.input, GridHeight(scan.input)); }

MaybeReading Grid(Scan& scan) {
  const size_t height = GridHeight(scan.input);
  if (height == 0) return std::nullopt;
  scan.last_was_line = false;
  return TakeGrid(scan.input, height);
}

bool StartsGrid(BoardInput& input, size_t first) {
  return GridHeight(input, first) > 0 || TallestGrid(input, first, WithGap) ||
         TallestGrid(input, first, WithHighest);
}

MaybeReading GridWithGap(Scan& scan) {
  MaybeReading reading = TakeTallestGrid(scan.input, WithGap);
  if (reading) reading->remark = {reading->boards[0].line, "reading a gap as the blank", ""};
  return reading;
}

MaybeReading GridByHighest(Scan& scan) { return TakeTallestGrid(scan.input, WithHighest); }

MaybeReading TileALine(Scan& scan) {
  BoardInput& input = scan.input;
  const size_t tiles = SingleTiles(input);
  const int64_t line = input.Peek()->number;
  const auto take = [&](size_t count) {
    Reading reading = {{{line, ColumnOf(input, 0, count)}}};
    input.Drop(count);
    return reading;
  };
  const auto reads = [&](const WrittenBoard& board) {
    return input.Reads(board) || input.ReadsByHighest(board);
  };
  if (const std::optional<Size> size = input.KnownSize()) {
    const size_t cells = size->cells();
    return cells > 0 && cells <= tiles && reads(ColumnOf(input, 0, cells))
               ? MaybeReading(take(cells))
               : std::nullopt;
  }
  for (size_t count = std::min<size_t>(tiles, kMaxCells); count >= 4; --count) {
    WrittenBoard board = ColumnOf(input, 0, count);
    // What is left over must be enough for another board.
    if (count < tiles && tiles - count < 4) continue;
    if (SquareSide(count) && reads(board)) return take(count);
    for (int width = 2; width * width < static_cast<int>(count); ++width) {
      board.size = {width, static_cast<int>(count) / width};
      if (!reads(board)) continue;
      Reading reading = take(count);
      reading.doubt = {line, absl::StrCat(count, " tiles, one a line, make no square"),
                       "--size WIDTHxHEIGHT"};
      return reading;
    }
  }
  return std::nullopt;
}

}  // namespace taquin
