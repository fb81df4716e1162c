#include <absl/strings/match.h>

#include <algorithm>

#include "engine/io/boards/brackets.h"
#include "engine/io/boards/shapes.h"

namespace taquin {
bool StartsBrackets(const InputLine& line) { return line.text.find_first_of("([{") == 0; }

namespace {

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
    if (restarts || !line->error.ok() || line->label != Label::kNone) break;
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

Found ReadStartAndGoal(BoardInput& input, int64_t line, Size size, std::vector<Bracketed> lists) {
  while (lists.size() < 3 && input.Peek() != nullptr && StartsBrackets(*input.Peek())) {
    const absl::StatusOr<std::vector<Bracketed>> more = TakeLists(input);
    if (!more.ok()) return Found{line, more.status()};
    lists.insert(lists.end(), more->begin(), more->end());
  }
  if (lists.size() != 3)
    return Found{line, BadInput("(width height) is followed by a start and a goal, not by ",
                                lists.size() - 1, " lists")};
  absl::StatusOr<WrittenBoard> start = lists[1].AsBoard();
  const absl::StatusOr<WrittenBoard> goal = lists[2].AsBoard();
  if (!start.ok() || !goal.ok())
    return Found{line, start.ok() ? At("the goal", goal.status()) : start.status()};
  if (start->size.value_or(size) != size)
    return Found{line, BadInput("the start is ", ToString(*start->size), ", not ", ToString(size))};
  start->size = size;
  return Found{line, start, *goal};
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

// One board, a list of boards, or `(width height)` with a start and a goal.
std::vector<Found> ReadBrackets(BoardInput& input) {
  const int64_t line = input.Peek()->number;
  absl::StatusOr<std::vector<Bracketed>> lists = TakeLists(input);
  if (!lists.ok()) return {Found{line, lists.status()}};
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
      if (lists = TakeLists(input); !lists.ok()) return {Found{line, lists.status()}};
      whole.lists.insert(whole.lists.end(), lists->begin(), lists->end());
    }
  }
  const auto reads = [&](const Bracketed& list) {
    const absl::StatusOr<WrittenBoard> board = list.AsBoard();
    return board.ok() &&
           (input.Reads(*board) || (board->cells.size() > 4 && input.ReadsByHighest(*board)));
  };
  if (reads(whole) || (whole.Depth() < 3 && std::ranges::none_of(whole.lists, reads)) ||
      !whole.atoms.empty())
    return {Found{line, whole.AsBoard()}};
  std::vector<Found> boards;
  boards.reserve(whole.lists.size());
  for (const Bracketed& list : whole.lists) boards.push_back(Found{line, list.AsBoard()});
  return boards;
}

}  // namespace

MaybeReading NestedLists(Scan& scan) {
  if (!StartsBrackets(*scan.input.Peek())) return std::nullopt;
  return Reading{ReadBrackets(scan.input)};
}

// `WIDTH HEIGHT`, then each tile's cell under "starting positions" and "goal positions".
MaybeReading Positions(Scan& scan) {
  BoardInput& input = scan.input;
  const std::optional<Size> size = SizeOfPair(input.Peek()->tokens);
  if (!size || input.Peek(1) == nullptr ||
      !absl::StartsWithIgnoreCase(input.Peek(1)->text, "starting"))
    return std::nullopt;
  const int64_t line = input.Peek()->number;
  input.Drop();
  const absl::StatusOr<WrittenBoard> start = TakePositions(input, "starting", *size);
  const absl::StatusOr<WrittenBoard> goal = TakePositions(input, "goal", *size);
  if (!goal.ok())
    return Reading{{{line, start.ok() ? At("the goal", goal.status()) : start.status()}}};
  return Reading{{{line, start, *goal}}};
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
