#include "formats/tiles/boards/text/listing.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

namespace taquin {
namespace {

constexpr size_t kLinesSampled = 20;

struct Votes {
  int against = 0;
  int annotated = 0;
  std::vector<std::optional<int64_t>> indices;  // one for each line that votes for an index
  bool could_be_mistakes = true;
};

void Vote(const TextLine& line, const TileSource& source, Votes& votes) {
  const auto good = [&](InputFormat format) {
    absl::StatusOr<WrittenStart> written = ParseListed(line, format, source);
    const bool has_more =
        written.ok() &&
        (!IsListing(format) || written->position.cells.size() <
                                   line.tokens.size() + (format == InputFormat::kIndexed ? 1 : 0));
    return has_more && source.Faults(written->position) == 0 ? std::optional(*written)
                                                             : std::nullopt;
  };
  // The line may be a whole board of a shape that needs --size, such as 5x2.
  const bool is_whole =
      !line.tokens.empty() && MissingTiles(line.tokens, line.tokens.size(), {}) == 0;
  const auto middle = line.tokens.begin() + std::ssize(line.tokens) / 2;
  const bool is_pair = source.Faults({{line.tokens.begin(), middle}, {}}) +
                           source.Faults({{middle, line.tokens.end()}, {}}) ==
                       0;
  const bool may_be_listed =
      !is_pair && !good(InputFormat::kAuto) && !(is_whole && line.tokens.size() <= kMaxSide);
  const auto annotated = may_be_listed ? good(InputFormat::kAnnotated) : std::nullopt;
  const auto indexed = may_be_listed ? good(InputFormat::kIndexed) : std::nullopt;
  if (!annotated && !indexed) {
    votes.against += line.tokens.size() > 3 && !ResemblesTitle(line.text) ? 1 : 0;
    return;
  }
  // After a marked index, both readings are the same.
  votes.annotated += annotated && !annotated->index ? 1 : 0;
  if (indexed) votes.indices.push_back(indexed->index);
  const size_t larger = line.tokens.size() + 1;
  const std::string& highest = *std::ranges::max_element(line.tokens, {}, AsNumber);
  votes.could_be_mistakes &= std::cmp_less_equal(AsNumber(highest).value_or(0), larger) &&
                             MissingTiles(line.tokens, larger, {}) <= 2;
}

// Most lines of a long list are only numbers, perhaps in even rows, and need no second parse.
std::optional<WrittenPosition> PlainBoard(const TextLine& line) {
  int numbers = 0;
  int rows = 1;
  int width = 0;
  for (char before = ' '; const char sign : line.text) {
    numbers += absl::ascii_isdigit(sign) && !absl::ascii_isdigit(before) ? 1 : 0;
    if (sign == '/' && rows == 1) width = numbers;
    if (sign == '/' ? numbers != width * rows++
                    : !absl::ascii_isdigit(sign) && sign != ' ' && sign != ',')
      return std::nullopt;
    before = sign;
  }
  if (numbers < 4 || (rows > 1 && (width < 2 || numbers != width * rows))) return std::nullopt;
  return WrittenPosition{line.tokens, rows > 1 ? std::optional(Size{width, rows}) : std::nullopt};
}

// Parses an index if `indexed`, then the board, and ignores the rest. The board has the known size,
// or else is the largest square that is valid.
absl::StatusOr<WrittenStart> ParseListLine(const TextLine& listed, bool indexed,
                                           const TileSource& source) {
  const bool has_blank = HasBlank(listed.tokens);
  // An empty cell is the blank, if the line has no other blank.
  std::string rest = has_blank ? listed.text : absl::StrReplaceAll(listed.text, {{",,", ",_,"}});
  std::optional<Size> size = source.KnownSize();
  WrittenStart line{.index = TakeMarkedIndex(rest)};
  Tokens tokens = SplitTokens(rest);
  const bool marked = line.index.has_value();
  if (indexed && !marked && !tokens.empty()) {
    line.index = AsNumber(tokens[0]);
    tokens.erase(tokens.begin());
  }
  if (const std::vector<Tokens> rows = SplitRows(rest); rows.size() > 1) {
    // Only the last row can be followed by figures.
    const size_t width = rows[0].size() - (indexed && !marked ? 1 : 0);
    const auto differs = [&](const Tokens& row) { return row.size() != width; };
    if (width < 2 || std::any_of(rows.begin() + 1, rows.end() - 1, differs) ||
        rows.back().size() < width)
      return BadInput("a tile is missing or surplus: the rows differ in length");
    size = {static_cast<int>(width), static_cast<int>(rows.size())};
  }
  const auto first_cells = [&](Size shape) {
    return WrittenPosition{
        Tokens(tokens.begin(), tokens.begin() + std::min<size_t>(shape.cells(), tokens.size())),
        shape};
  };
  line.position = size ? first_cells(*size) : WrittenPosition{tokens, std::nullopt};
  // The board must be most of its line; otherwise the first cells of any board could pass.
  for (int side = kMaxSide; !size && side >= 2 && std::ssize(tokens) < 2 * side * side; --side) {
    if (std::cmp_greater(side * side, tokens.size())) continue;
    const WrittenPosition square = first_cells({side, side});
    if (source.Faults(square) > 0 || (has_blank && !HasBlank(square.cells))) continue;
    // The trailing numbers may be the rest of a larger board that lacks a tile or two.
    const size_t larger = (side + 1) * (side + 1);
    if (MissingTiles(first_cells({side + 1, side + 1}).cells, larger, {}) > 2)
      line.position = square;
    break;
  }
  return line;
}

}  // namespace

absl::StatusOr<WrittenStart> ParseListed(const TextLine& line, InputFormat format,
                                         const TileSource& source) {
  if (IsListing(format)) return ParseListLine(line, format == InputFormat::kIndexed, source);
  if (std::optional<WrittenPosition> plain = PlainBoard(line))
    return WrittenStart{*std::move(plain)};
  return ParseLineBoard(line.text);
}

Listing FindListing(TextLines& lines, const TileSource& source) {
  Votes votes;
  // Looking further would stall a program that feeds boards one by one.
  const auto is_settled = [&] {
    return votes.against > 2 * (votes.annotated + std::ssize(votes.indices)) + 1;
  };
  for (size_t ahead = 0; ahead < kLinesSampled && !is_settled() && lines.Peek(ahead) != nullptr;
       ++ahead) {
    if (ahead == 0 || lines.Peek(ahead - 1)->label != Label::kGoal)
      Vote(*lines.Peek(ahead), source, votes);
  }
  const auto& [against, annotated, indices, could_be_mistakes] = votes;
  const int most = std::max(annotated, static_cast<int>(indices.size()));
  if (most <= against) return {};
  const bool indexed = std::ssize(indices) > annotated;
  const bool counts_up = indexed && indices.size() > 1 && indices[0] < indices[1];
  const std::string flag = indexed ? "indexed" : "annotated";
  if (std::ssize(indices) == annotated) {
    return {.doubt = BadInput("the first number may be an index or a tile; say which with "
                              "--input-format indexed or annotated")};
  }
  if (could_be_mistakes && !counts_up && most < 3) {
    return {.doubt = BadInput("a tile is surplus, or the ",
                              indexed ? "first number is an index" : "last number is no tile",
                              "; say which with --size or --input-format ", flag)};
  }
  return {indexed ? InputFormat::kIndexed : InputFormat::kAnnotated,
          indices.size() < 2 || indices[0] != indices[1]};
}

absl::StatusOr<WrittenStart> FromPositions(const WrittenPosition& positions) {
  WrittenPosition board = {Tokens(positions.cells.size()), positions.size};
  for (size_t tile = 0; tile < positions.cells.size(); ++tile) {
    const int64_t cell = AsNumber(positions.cells[tile]).value_or(INT64_MAX);
    if (cell >= std::ssize(board.cells))
      return BadInput(Quoted(positions.cells[tile]), " is not one of the ", board.cells.size(),
                      " positions");
    if (!board.cells[cell].empty()) return BadInput("position ", cell, " is repeated");
    board.cells[cell] = std::to_string(tile);
  }
  return WrittenStart{board};
}

}  // namespace taquin
