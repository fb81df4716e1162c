#include <absl/strings/ascii.h>

#include "formats/positions/column_names.h"
#include "formats/positions/titles.h"
#include "formats/tiles/boards/text/pieces.h"

namespace taquin {
namespace {

Piece HeaderPiece(const Place& place, std::optional<Size> size, int price = 2) {
  // If any board has a header, the first board is expected to have one.
  if (!place.context.at_top && !place.context.size) price += 50;
  Piece piece = {.kind = Piece::Kind::kHeader, .price = price, .found = {place.Line()->number}};
  piece.after = {.size = size, .after_header = true, .at_top = place.context.at_top};
  return piece;
}

std::optional<int> AsSide(const std::string& token) {
  const int64_t side = AsNumber(token).value_or(0);
  return side >= 2 && side < 1000 ? std::optional(static_cast<int>(side)) : std::nullopt;
}

// A title that is not a clear heading costs more than a wrong tile, so that a row with a word in it
// stays a row. Below the top, only a heading like "Puzzle 2" is surely not a mistyped board.
void AddTitle(const Place& place, std::vector<Piece>& pieces) {
  const TextLine& line = *place.Line();
  const Context& context = place.context;
  const bool is_header = context.at_top && FormUnder(line.text);
  const bool heading = IsHeading(line.text) || is_header;
  const bool sets_number = line.tokens.size() <= 3 && AfterName(line.text) &&
                           SplitTokens(AfterName(line.text).value()).size() == 1 &&
                           line.text.ends_with(';');
  const bool names_columns = context.at_top &&
                             line.text.find_first_of(",;\t|") != std::string::npos &&
                             CountsColumns(line.tokens) && line.tokens.size() <= kMaxSide;
  const bool is_words = (heading || (context.at_top && context.titles < kMostTitles)) &&
                        (sets_number || ResemblesTitle(line.text));
  if (context.after_label || !line.error.ok() || !(is_words || names_columns)) return;
  const auto numbers = std::ranges::count_if(line.tokens, IsNumber);
  const int price = heading && numbers <= 1 ? 0 : kErrorPrice + (names_columns ? 0 : kFaultPrice);
  Piece piece = {.kind = Piece::Kind::kTitle,
                 .price = price + kFaultPrice / 2,
                 .found = {line.number},
                 .after = context};
  // No title stands below a header.
  piece.after.titles = is_header ? kMostTitles : std::min(context.titles + 1, kMostTitles);
  if (context.titles < kMostTitles && !is_header) piece.remark = line.text;
  pieces.push_back(std::move(piece));
}

// The number of tiles, and the blank's cell in the goal with -1 for the last, on one line or two.
void AddTileCount(const Place& place, std::vector<Piece>& pieces) {
  Tokens tokens = place.Line()->tokens;
  const size_t lines = tokens.size() == 1 ? 2 : 1;
  const int64_t cells = AsNumber(tokens[0]).value_or(0) + 1;
  if (cells > kMaxCells || !SquareSide(cells) || place.Line(lines - 1) == nullptr ||
      place.Line(lines) == nullptr)
    return;
  if (lines == 2) std::ranges::copy(place.Line(1)->tokens, std::back_inserter(tokens));
  const int64_t blank = tokens.back() == "-1" ? cells - 1 : AsNumber(tokens.back()).value_or(cells);
  const int side = SquareSide(cells).value();
  const auto width = std::ssize(place.Line(lines)->tokens);
  // "3 2" is a size, or a count and a side.
  if (tokens.size() != 2 || blank >= cells || (width != side && width != cells) ||
      (cells == 4 && tokens[1] != "-1" && (blank > 1 || lines == 1)))
    return;
  WrittenPosition goal = {{}, Size{side, side}};
  for (int64_t cell = 0; cell < cells; ++cell)
    goal.cells.push_back(std::to_string(cell == blank ? 0 : cell + (cell < blank ? 1 : 0)));
  Piece& piece = pieces.emplace_back(HeaderPiece(place, goal.size, 3));
  piece.lines = lines;
  piece.goal = goal;
  piece.after.by_tile_count = true;
}

// Reads a lone number as a side length or, at the top, a count of boards. A side may follow a
// count.
void AddNumber(const Place& place, int number, std::vector<Piece>& pieces) {
  const Context& context = place.context;
  const bool before_label = place.Line(1) == nullptr;
  // A wrong count adds nothing to the price, so a count must cost more than a column of tiles that
  // lacks its size.
  const bool may_be_tile = before_label ? !context.at_top : place.Line(1)->tokens.size() == 1;
  if (number >= 2 && number <= kMaxSide && !before_label && !context.by_tile_count)
    pieces.push_back(HeaderPiece(place, Size{number, number}));
  if (!context.after_header && !context.after_label && (context.at_top || before_label))
    pieces.emplace_back(HeaderPiece(place, std::nullopt, may_be_tile ? 3 * kFaultPrice / 2 : 10))
        .count = number;
}

// `WIDTH HEIGHT [COUNT]` or `WxH`. Rows may be given first: a grid shows which number is the width.
void AddSize(const Place& place, std::vector<Piece>& pieces) {
  const Tokens& tokens = place.Line()->tokens;
  std::optional<Size> size;
  if (tokens.size() == 1 && ParseSize(tokens[0]).ok()) size = *ParseSize(tokens[0]);
  if (tokens.size() > 1 && AsSide(tokens[0]) && AsSide(tokens[1]) && AsNumber(tokens.back()))
    size = {AsSide(tokens[0]).value(), AsSide(tokens[1]).value()};
  if (!size) return;
  Piece& piece = pieces.emplace_back(HeaderPiece(place, size));
  piece.after.may_turn = true;
  piece.after.in_doubt = tokens.size() > 1;
  if (tokens.size() == 3) piece.count = AsNumber(tokens[2]);
  // No board follows to confirm this header, and the line may be the last row of the board above.
  if (place.Line(1) == nullptr && !place.context.at_top && !place.Line()->after_gap)
    piece.price += kErrorPrice + 3 * kFaultPrice / 2;
}

}  // namespace

void AddHeaderPieces(const Place& place, std::vector<Piece>& pieces) {
  const TextLine& line = *place.Line();
  const Context& context = place.context;
  const bool may_be_header = line.tokens.size() <= 3 && !IsWholeLine(line) && line.error.ok();
  if (!may_be_header &&
      std::ranges::none_of(
          line.text,
          [](char sign) { return absl::ascii_isalpha(sign) || !absl::ascii_isascii(sign); }) &&
      !context.at_top)
    return;
  if (place.lines.Peek(place.first + 1) == nullptr) return;
  AddTitle(place, pieces);
  const InputFormat format = place.style.format;
  const bool takes_headers =
      place.source.options().format == InputFormat::kAuto || format == InputFormat::kPairs;
  if (!may_be_header || !takes_headers || (context.after_header && context.size)) return;
  AddSize(place, pieces);
  if (!context.after_header && (context.at_top || context.by_tile_count))
    AddTileCount(place, pieces);
  if (line.tokens.size() == 1 && IsNumber(line.tokens[0]) && line.tokens[0].size() <= 8)
    AddNumber(place, std::stoi(line.tokens[0]), pieces);
}

}  // namespace taquin
