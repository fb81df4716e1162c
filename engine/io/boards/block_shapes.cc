#include "engine/io/boards/block_shapes.h"

#include <absl/strings/match.h>

#include <algorithm>

#include "engine/io/boards/brackets.h"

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
    if (std::ranges::any_of(cells, MayBeBlank)) return false;
  }
  return true;
}

// Joins lines until their brackets close. Where they never do, it ends at an empty line or at the
// start of the next board, so that one missing bracket loses one board.
absl::StatusOr<std::vector<Bracketed>> TakeLists(BoardInput& input) {
  constexpr size_t kLongestList = size_t{1} << 20;
  std::string text;
  int balance = 0;
  for (const InputLine* line = input.Peek(); line != nullptr && text.size() < kLongestList;
       line = input.Peek()) {
    const size_t opens = std::min(line->text.find_first_not_of("([{ "), line->text.size());
    const size_t opened = text.find_first_not_of("([{ ");
    const bool restarts =
        opened != std::string::npos &&
        BracketBalance(line->text.substr(0, opens)) >= BracketBalance(text.substr(0, opened));
    if (restarts || !line->error.ok()) break;
    absl::StrAppend(&text, line->text, " ");
    balance += BracketBalance(line->text);
    input.Drop();
    if (balance <= 0 || balance > kDeepestNesting) break;
  }
  if (text.size() >= kLongestList)
    return BadInput("a list is longer than ", kLongestList,
                    " characters; put each board on a line of its own");
  return ParseBrackets(text);
}

std::optional<Size> SizeOfPair(const Tokens& tokens) {
  if (tokens.size() != 2 || AsNumber(tokens[0]).value_or(1000) >= 1000 ||
      AsNumber(tokens[1]).value_or(1000) >= 1000)
    return std::nullopt;
  return Size{static_cast<int>(*AsNumber(tokens[0])), static_cast<int>(*AsNumber(tokens[1]))};
}

Instance ReadStartAndGoal(BoardInput& input, int64_t line, Size size,
                          std::vector<Bracketed> lists) {
  while (lists.size() < 3 && input.Peek() != nullptr && StartsBrackets(*input.Peek())) {
    const absl::StatusOr<std::vector<Bracketed>> more = TakeLists(input);
    if (!more.ok()) return input.Make(line, more.status());
    lists.insert(lists.end(), more->begin(), more->end());
  }
  if (lists.size() != 3)
    return input.Make(line, BadInput("(width height) is followed by a start and a goal, not by ",
                                     lists.size() - 1, " lists"));
  absl::StatusOr<WrittenBoard> start = lists[1].AsBoard();
  const absl::StatusOr<WrittenBoard> goal = lists[2].AsBoard();
  if (!start.ok() || !goal.ok())
    return input.Make(line, start.ok() ? At("the goal", goal.status()) : start.status());
  if (start->size.value_or(size) != size)
    return input.Make(line,
                      BadInput("the start is ", ToString(*start->size), ", not ", ToString(size)));
  start->size = size;
  return input.Make(line, start, &*goal);
}

// The numbers after a heading that starts with `word`.
absl::StatusOr<WrittenBoard> TakePositions(BoardInput& input, const char* word, Size size) {
  if (input.Peek() == nullptr || !absl::StartsWithIgnoreCase(input.Peek()->text, word))
    return BadInput("the heading '", word, " positions' is missing");
  input.Drop();
  WrittenBoard positions = {{}, size};
  while (std::ssize(positions.cells) < std::min(size.cells(), kMaxCells) &&
         input.Peek() != nullptr && input.Peek()->error.ok() && AsNumber(input.Peek()->tokens[0])) {
    positions.cells.insert(positions.cells.end(), input.Peek()->tokens.begin(),
                           input.Peek()->tokens.end());
    input.Drop();
  }
  return FromPositions(positions);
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
      return rows.size() > 1 && input.Reads(*JoinRows(rows)) ? rows.size() : 0;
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

Instance ReadGrid(BoardInput& input, size_t height) {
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
  while (rows.size() < height && input.Peek(rows.size()) != nullptr) {
    error.Update(input.Peek(rows.size())->error);
    rows.push_back(RowOf(*input.Peek(rows.size()), input.KnownSize()));
  }
  input.Drop(rows.size());
  absl::StatusOr<WrittenBoard> board = error.ok() ? JoinRows(rows) : error;
  if (board.ok() && input.KnownSize()) board->size = input.KnownSize();
  return input.Make(first_line, board);
}

bool StartsBrackets(const InputLine& line) { return line.text.find_first_of("([{") == 0; }

std::vector<Instance> ReadBrackets(BoardInput& input) {
  const int64_t line = input.Peek()->number;
  absl::StatusOr<std::vector<Bracketed>> lists = TakeLists(input);
  if (!lists.ok()) return {input.Make(line, lists.status())};
  const InputLine* next =
      lists->size() == 1 && lists->front().atoms.size() <= kMaxSide && lists->front().Depth() == 1
          ? input.Peek()
          : nullptr;
  const bool rows_follow = lists->size() > 1
                               ? (*lists)[1].Depth() == 2
                               : next != nullptr && (next->text.find_first_not_of("([{ ") > 1);
  if (const auto size = SizeOfPair(lists->front().atoms); size && rows_follow)
    return {ReadStartAndGoal(input, line, *size, *lists)};

  // Rows that stand each in brackets of their own, with none around them.
  Bracketed whole = lists->size() == 1 ? lists->front() : Bracketed{{}, *lists};
  if (next != nullptr && !input.Reads({whole.atoms, {}}) &&
      !SquareSide(whole.atoms.size() > 4 ? whole.atoms.size() : 0)) {
    const size_t height = input.KnownSize() ? input.KnownSize()->height : whole.atoms.size();
    whole = {{}, {whole}};
    while (whole.lists.size() < height && input.Peek() != nullptr &&
           StartsBrackets(*input.Peek()) && !input.Peek()->after_gap) {
      if (lists = TakeLists(input); !lists.ok()) return {input.Make(line, lists.status())};
      whole.lists.insert(whole.lists.end(), lists->begin(), lists->end());
    }
  }
  const auto reads = [&](const Bracketed& list) {
    return list.AsBoard().ok() && input.Reads(*list.AsBoard());
  };
  if (reads(whole) || (whole.Depth() < 3 && std::ranges::none_of(whole.lists, reads)) ||
      !whole.atoms.empty())
    return {input.Make(line, whole.AsBoard())};
  std::vector<Instance> boards;
  boards.reserve(whole.lists.size());
  for (const Bracketed& list : whole.lists) boards.push_back(input.Make(line, list.AsBoard()));
  return boards;
}

bool StartsPositions(BoardInput& input) {
  return SizeOfPair(input.Peek()->tokens) && input.Peek(1) != nullptr &&
         absl::StartsWithIgnoreCase(input.Peek(1)->text, "starting");
}

Instance ReadPositions(BoardInput& input) {
  const int64_t line = input.Peek()->number;
  const Size size = *SizeOfPair(input.Peek()->tokens);
  input.Drop();
  const absl::StatusOr<WrittenBoard> start = TakePositions(input, "starting", size);
  const absl::StatusOr<WrittenBoard> goal = TakePositions(input, "goal", size);
  if (start.ok() && !goal.ok()) return input.Make(line, At("the goal", goal.status()));
  return input.Make(line, start, goal.ok() ? &*goal : nullptr);
}

absl::StatusOr<WrittenBoard> FromPositions(const WrittenBoard& positions) {
  WrittenBoard board = {Tokens(positions.cells.size()), positions.size};
  for (size_t tile = 0; tile < positions.cells.size(); ++tile) {
    const int64_t cell = AsNumber(positions.cells[tile]).value_or(INT64_MAX);
    if (cell >= std::ssize(board.cells))
      return BadInput(Quoted(positions.cells[tile]), " is not one of the ", board.cells.size(),
                      " positions");
    if (!board.cells[cell].empty()) return BadInput("position ", cell, " is repeated");
    board.cells[cell] = std::to_string(tile);
  }
  return board;
}

}  // namespace taquin
