#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>

#include "engine/io/boards/shapes.h"

namespace taquin {
namespace {

constexpr int kMostTitles = 3;

// The numbers of a line of one to three of them, or of "WxH".
std::vector<int64_t> HeaderNumbers(const Tokens& tokens) {
  if (tokens.size() == 1 && ParseSize(tokens[0]).ok())
    return {ParseSize(tokens[0])->width, ParseSize(tokens[0])->height};
  std::vector<int64_t> numbers;
  for (const std::string& token : tokens) {
    if (tokens.size() > 3 || !AsNumber(token) || token.size() > 8 ||
        (tokens.size() > 1 && numbers.size() < 2 && AsNumber(token) < 2))
      return {};
    numbers.push_back(*AsNumber(token));
  }
  return numbers;
}

// Of the rows below a header. A gap for the blank leaves one of them short.
int64_t WidthBelow(BoardInput& input) {
  const Tokens& next = input.Peek(1)->tokens;
  const InputLine* second = next.size() < kMaxSide && !HasBlank(next) ? input.Peek(2) : nullptr;
  if (second != nullptr && second->tokens.size() == next.size() + 1 && !HasBlank(second->tokens))
    return std::ssize(second->tokens);
  return next.size() == 1 ? std::ssize(next[0]) : std::ssize(next);
}

// A bad grid below leaves only the layout to tell a header from a row.
bool LooksLikeHeader(Scan& scan, Size size) {
  BoardInput& input = scan.input;
  const InputLine& next = *input.Peek(1);
  return input.Peek(2) != nullptr && input.Peek(2)->tokens.size() == next.tokens.size() &&
         SingleTiles(input, 1) < static_cast<size_t>(size.cells()) &&
         (size.width != std::ssize(input.Peek()->tokens) || next.after_gap ||
          (size.width == size.height && scan.boards == 0));
}

Reading TakeHeader(BoardInput& input, const Header& header, std::optional<Size> size,
                   size_t lines = 1) {
  input.set_header_size(size);
  input.Drop(lines);
  return {.header = header};
}

// Below the first line.
bool StartsGridOf(Size size, BoardInput& input) {
  const std::optional<Size> before = input.header_size();
  input.set_header_size(size);
  const bool starts = size.width > 1 && StartsGrid(input, 1);
  input.set_header_size(before);
  return starts;
}

bool EndsInBoard(const Scan& scan, const InputLine& line) {
  for (size_t at = line.text.find_first_of(" :="); at != std::string::npos;
       at = line.text.find_first_of(" :=", at + 1)) {
    if (const auto parsed = ParseLineBoard(line.text.substr(at + 1));
        parsed.ok() && parsed->board.cells.size() > 4 && scan.input.Reads(parsed->board))
      return true;
  }
  return false;
}

}  // namespace

MaybeReading Title(Scan& scan) {
  BoardInput& input = scan.input;
  const InputLine& line = *input.Peek();
  // Further down, only a heading like "Puzzle 2" is sure to be no bad board.
  const bool heading = line.text.size() > 2 && absl::ascii_isupper(line.text[0]) &&
                       absl::ascii_islower(line.text[1]);
  if (scan.after_label || !(heading || (scan.boards == 0 && scan.titles < kMostTitles)) ||
      !ResemblesTitle(line.text) || scan.IsLineBoard(line) || input.Peek(1) == nullptr ||
      GridHeight(input) > 0)
    return std::nullopt;
  Reading reading;
  const auto names_goal = [](const std::string& token) {
    return kGoalNames.Parse(absl::AsciiStrToLower(token)).ok();
  };
  if (absl::StrContains(absl::AsciiStrToLower(line.text), "goal") &&
      std::ranges::any_of(line.tokens, names_goal)) {
    input.SetGoal(BadInput("line ", line.number,
                           " seems to give a goal; write it like 'goal: first', or use --goal"));
  } else if (EndsInBoard(scan, line)) {
    reading.boards.push_back(
        {line.number, BadInput("words stand before this board; end them with a colon")});
  } else if (scan.titles < kMostTitles) {
    ++scan.titles;
    reading.remark = {line.number, "skipped " + Quoted(line.text) + " as a title", ""};
  }
  input.Drop();
  return reading;
}

// A table's first line may number or letter its columns.
MaybeReading ColumnNumbers(Scan& scan) {
  BoardInput& input = scan.input;
  const InputLine& line = *input.Peek();
  if (scan.boards > 0 || scan.after_label || line.tokens.size() < 2 || DelimitedCells(line).empty())
    return std::nullopt;
  const auto counts_from = [&](char first) {
    for (int index = 0; const std::string& token : line.tokens) {
      if (token != (first > '1' ? std::string(1, static_cast<char>(first + index))
                                : std::to_string(first - '0' + index)))
        return false;
      ++index;
    }
    return true;
  };
  if (!(counts_from('0') || counts_from('1') || counts_from('A') || counts_from('a')) ||
      !input.HasMoreNow(1))
    return std::nullopt;
  const InputLine* next = input.Peek(1);
  if (next == nullptr || GridHeight(input) > 0) return std::nullopt;
  const int64_t number = line.number;
  // Below a header with an empty corner, each row starts with its index.
  const bool indexed = line.text.starts_with(',') && next->tokens.size() == line.tokens.size() + 1;
  if (scan.IsLineBoard(line) && scan.IsLineBoard(*next)) {
    Reading reading = AnyLine(scan).value();
    reading.remark = {number,
                      "reading this as a board, though it could be a header of column numbers",
                      absl::StrCat("--skip-lines ", number)};
    return reading;
  }
  if (!indexed && !scan.IsLineBoard(*next) && GridHeight(input, 1) == 0) return std::nullopt;
  if (indexed) scan.format = InputFormat::kIndexed;
  input.Drop();
  return Reading{.remark = Doubt{number, "skipped a header of column numbers", ""}};
}

// One number, told from a row by the line after it.
MaybeReading SideOrCount(Scan& scan) {
  BoardInput& input = scan.input;
  const InputLine& line = *input.Peek();
  const std::vector<int64_t> numbers = HeaderNumbers(line.tokens);
  const InputLine* next = numbers.size() == 1 ? input.Peek(1) : nullptr;
  if (next == nullptr) return std::nullopt;
  const int64_t number = numbers[0];
  const auto tiles = static_cast<int64_t>(SingleTiles(input, 1));
  const bool side_of_tiles =
      number > 1 && tiles >= number * number &&
      (tiles % (number * number) == 0 || (tiles + 1) % (number * number + 1) == 0 ||
       tiles > int64_t{2} * kMaxCells);
  const int64_t width = WidthBelow(input);
  if (!side_of_tiles && next->tokens.size() == 1 && std::ssize(line.tokens[0]) == width)
    return std::nullopt;
  const bool may_be_side =
      side_of_tiles || number == width || number * number == width || next->label != Label::kNone;
  if (!may_be_side && scan.boards > 0) return std::nullopt;
  std::optional<Size> size;
  if (side_of_tiles ||
      (width > 0 && number == width && !scan.IsLineBoard(*next) && next->label == Label::kNone))
    size = {static_cast<int>(number), static_cast<int>(number)};
  return TakeHeader(input, {line.number, number, number}, size);
}

// "2 3" and "3x2" could be rows too. They are not if a whole grid of that size follows, and then an
// end or the same header.
MaybeReading SizeOfNextGrid(Scan& scan) {
  BoardInput& input = scan.input;
  const InputLine& line = *input.Peek();
  const std::vector<int64_t> numbers = HeaderNumbers(line.tokens);
  if (numbers.size() != 2 || std::ranges::max(numbers) > kMaxSide || scan.after_size)
    return std::nullopt;
  if (std::cmp_greater_equal(SingleTiles(input, 1), numbers[0] * numbers[1]))
    return WidthAndHeight(scan);
  const Size given = {static_cast<int>(numbers[0]), static_cast<int>(numbers[1])};
  for (const Size size : {given, Size{given.height, given.width}}) {
    if (!StartsGridOf(size, input)) continue;
    const InputLine* after = input.Peek(1 + size.height);
    if (after == nullptr || after->after_gap || after->tokens == line.tokens)
      return TakeHeader(input, {line.number}, size);
  }
  return std::nullopt;
}

// `WIDTH HEIGHT [COUNT]` or `WxH`. Rows may be given first: a grid shows which number is the width.
MaybeReading WidthAndHeight(Scan& scan) {
  BoardInput& input = scan.input;
  const InputLine& line = *input.Peek();
  const std::vector<int64_t> numbers = HeaderNumbers(line.tokens);
  const InputLine* next = numbers.size() > 1 ? input.Peek(1) : nullptr;
  if (next == nullptr) return std::nullopt;
  const Size given = {static_cast<int>(std::min<int64_t>(numbers[0], 1000)),
                      static_cast<int>(std::min<int64_t>(numbers[1], 1000))};
  const Size turned = {given.height, given.width};
  const Header header = {line.number,
                         numbers.size() == 3 ? std::optional(numbers[2]) : std::nullopt};
  // Nested lists show their own rows.
  if (StartsBrackets(*next) && next->text.find_first_not_of("([{ ") > 1)
    return TakeHeader(input, header, std::nullopt);
  for (const Size size : {given, turned}) {
    if ((WidthBelow(input) == size.width && LooksLikeHeader(scan, size)) ||
        StartsGridOf(size, input))
      return TakeHeader(input, header, size);
  }
  const absl::StatusOr<LineBoard> list = ParseLineBoard(next->text);
  const size_t cells = given.cells();
  if (SingleTiles(input, 1) < cells && DelimitedCells(*next).size() != cells &&
      !(list.ok() && list->board.cells.size() == cells))
    return std::nullopt;
  const std::optional<Size> shown =
      list.ok() && list->board.size ? list->board.size : input.options().size;
  const bool in_doubt = !shown && given != turned && line.tokens.size() > 1;
  Reading reading = TakeHeader(input, header, shown == turned ? turned : given);
  if (in_doubt) {
    reading.doubt = {header.line, "this may be width and height, or rows and columns",
                     absl::StrCat("--size ", ToString(given), " or --size ", ToString(turned))};
  }
  return reading;
}

// The number of tiles, and the blank's cell in the goal with -1 for the last, on one line or two.
MaybeReading TilesAndBlankCell(Scan& scan) {
  BoardInput& input = scan.input;
  Tokens tokens = input.Peek()->tokens;
  const int64_t cells = AsNumber(tokens[0]).value_or(0) + 1;
  if (tokens.size() > 2 || cells > kMaxCells || !SquareSide(cells) || input.Peek(1) == nullptr)
    return std::nullopt;
  const size_t lines = 3 - tokens.size();
  if (lines == 2)
    tokens.insert(tokens.end(), input.Peek(1)->tokens.begin(), input.Peek(1)->tokens.end());
  const int64_t blank = tokens.back() == "-1" ? cells - 1 : AsNumber(tokens.back()).value_or(cells);
  const int side = SquareSide(cells).value();
  const InputLine* row = input.Peek(lines);
  // "3 2" is a size, or a count and a side.
  if (tokens.size() != 2 || blank >= cells ||
      (cells == 4 && tokens[1] != "-1" && (blank > 1 || lines == 1)) || row == nullptr ||
      (std::ssize(row->tokens) != side && std::ssize(row->tokens) != cells))
    return std::nullopt;
  WrittenBoard goal = {{}, Size{side, side}};
  for (int64_t cell = 0; cell < cells; ++cell)
    goal.cells.push_back(std::to_string(cell == blank ? 0 : cell + (cell < blank ? 1 : 0)));
  input.SetGoal(WrittenGoal(goal));
  return TakeHeader(input, {.line = input.Peek()->number, .side = side}, goal.size, lines);
}

}  // namespace taquin
