#include "formats/tiles/boards/text/listing.h"
#include "formats/tiles/boards/text/pieces.h"

namespace taquin {
namespace {

// A board has one blank. A reading with this many blanks has run into other boards.
constexpr int kMostBlanks = 3;

int Blanks(const Tokens& cells) {
  return static_cast<int>(std::ranges::count_if(cells, [](const std::string& cell) {
    return MayBeBlank(cell) && cell != "X";  // the last of the 24 lettered tiles
  }));
}

// Gives the board the size of its header, or says why they differ.
absl::Status FitToHeader(const Place& place, WrittenPosition& board) {
  const Context& context = place.context;
  if (!context.size) return absl::OkStatus();
  const Size given = *context.size;
  const Size turned = context.may_turn ? Size{given.height, given.width} : given;
  if (!board.size && place.source.KnownSize() == turned) board.size = turned;
  if (!board.size && context.in_doubt && given != turned && !place.source.KnownSize()) {
    return BadInput(
        "its header may be width and height, or rows and columns; say which with --size ",
        ToString(given), " or --size ", ToString(turned));
  }
  if (!board.size) board.size = given;
  if (board.size == given || board.size == turned) return absl::OkStatus();
  return BadInput("the board is ", ToString(*board.size), " but its header says ", ToString(given));
}

bool LacksOnlyItsSize(const WrittenPosition& board) {
  return !board.size && board.cells.size() > 4 &&
         MissingTiles(board.cells, board.cells.size(), {}) == 0;
}

// Prices a board. If `written` is an error, the faults are counted in `cells`.
Piece BoardPiece(const Place& place, size_t lines, absl::StatusOr<WrittenStart> written,
                 const WrittenPosition& cells = {}) {
  Piece piece = {.lines = lines, .price = 1, .found = {place.Line()->number, std::move(written)}};
  absl::StatusOr<WrittenStart>& found = piece.found.written;
  if (!found.ok()) {
    piece.faults = std::max(1, place.source.Faults(cells));
  } else if (absl::Status fit = FitToHeader(place, found->position); !fit.ok()) {
    if (!found->position.size) found->position.size = place.context.size;
    const bool is_doubt = found->position.size == place.context.size;
    // Further down, what seems a header is more often a bad row.
    piece.faults = place.source.Faults(found->position) + (is_doubt               ? 0
                                                           : place.context.at_top ? 2
                                                                                  : kMaxSide);
    found = std::move(fit);
  } else {
    piece.faults = place.source.Faults(found->position);
  }
  piece.price += piece.faults * kFaultPrice;
  if (piece.faults > 0 && !(found.ok() && LacksOnlyItsSize(found->position)))
    piece.price += kErrorPrice;
  for (size_t line = 1; line < lines; ++line) piece.price += place.Line(line)->after_gap ? 1 : 0;
  piece.after = place.context;
  piece.after.after_header = piece.after.after_label = piece.after.at_top = false;
  return piece;
}

Piece RowsPiece(const Place& place, const std::vector<Tokens>& rows) {
  const absl::StatusOr<WrittenPosition> board = JoinRows(rows);
  if (board.ok()) return BoardPiece(place, rows.size(), WrittenStart{*board});
  WrittenPosition cells = {Flattened(rows), std::nullopt};
  std::vector<size_t> widths(rows.size());
  std::ranges::transform(rows, widths.begin(), &Tokens::size);
  std::ranges::sort(widths);
  // Of two rows, the one that is wrong may be either.
  Piece best = {.price = INT_MAX};
  for (const size_t width : {widths[widths.size() / 2], widths[(widths.size() - 1) / 2]}) {
    cells.size = {static_cast<int>(width), static_cast<int>(rows.size())};
    Piece piece = BoardPiece(place, rows.size(), board.status(), cells);
    if (piece.price < best.price) best = std::move(piece);
  }
  return best;
}

// `[SIDE or INDEX] START GOAL` on one line, or two grids side by side.
std::optional<Piece> PairPiece(const Place& place, size_t height) {
  std::array<std::vector<Tokens>, 2> halves;
  std::optional<int64_t> lead;
  for (size_t row = 0; row < height; ++row) {
    Tokens tokens = place.Line(row)->tokens;
    if (height == 1 && tokens.size() % 2 == 1 &&
        (lead = AsNumber(tokens[0].substr(0, tokens[0].find_first_of(":)")))))
      tokens.erase(tokens.begin());
    if (tokens.size() == 2 && tokens[0].size() == tokens[1].size())
      tokens = SplitCharacters(tokens[0] + tokens[1]);
    if (tokens.size() % 2 == 1 || tokens.size() < (height == 1 ? 8 : 4)) return std::nullopt;
    halves[0].emplace_back(tokens.begin(), tokens.begin() + std::ssize(tokens) / 2);
    halves[1].emplace_back(tokens.begin() + std::ssize(tokens) / 2, tokens.end());
  }
  if (place.style.first_of_two == Label::kGoal) std::swap(halves[0], halves[1]);
  absl::StatusOr<WrittenPosition> start = JoinRows(halves[0]);
  absl::StatusOr<WrittenPosition> goal = JoinRows(halves[1]);
  if (!start.ok() || !goal.ok()) return std::nullopt;
  if (const std::string& text = place.Line()->text; text.find('/') != std::string::npos) {
    const int width = static_cast<int>(SplitRows(text).back().size());
    start->size = goal->size = {width, static_cast<int>(start->cells.size()) / width};
  }
  if (lead == SquareSide(start->cells.size())) lead.reset();
  Piece piece = BoardPiece(place, height, WrittenStart{*start, lead});
  piece.found.own_goal = *goal;
  const bool asked = place.style.first_of_two != Label::kNone ||
                     (place.style.format == InputFormat::kPairs && height == 1 &&
                      HasBlank(start->cells) && HasBlank(goal->cells));
  piece.faults = asked && place.source.Make(piece.found).error.ok()
                     ? 0
                     : piece.faults + place.source.Faults(*goal);
  if (!asked && (piece.faults > 1 || LacksOnlyItsSize({place.Line()->tokens, std::nullopt})))
    return std::nullopt;
  piece.price =
      (asked ? 0 : 20) + (piece.faults > 0 ? kErrorPrice + piece.faults * kFaultPrice : 0);
  if (!asked) piece.remark = "reading a start and its goal side by side (see --input-format)";
  return piece;
}

void AddTileALine(const Place& place, std::vector<Piece>& pieces) {
  const auto is_tile = [](const TextLine* line) {
    return line->tokens.size() == 1 && (line->tokens[0].size() <= 3 || MayBeBlank(line->tokens[0]));
  };
  WrittenPosition board;
  for (size_t lines = 0, strays = 0; lines <= kMaxCells && Blanks(board.cells) < kMostBlanks;) {
    const TextLine* line = place.Line(lines++);
    if (line == nullptr || IsWholeLine(*line) ||
        (!is_tile(line) &&
         (lines <= 2 || ++strays > 1 || (line->tokens.size() > 1 && ResemblesTitle(line->text)))))
      return;
    board.cells.push_back(is_tile(line) ? line->tokens[0] : line->text);
    if (lines > 1) pieces.push_back(BoardPiece(place, lines, WrittenStart{board}));
  }
}

}  // namespace

bool IsWholeLine(const TextLine& line) {
  const Tokens& tokens = line.tokens;
  const int64_t side =
      tokens.size() == 2 || tokens.size() == 3 ? AsNumber(tokens[0]).value_or(0) : 0;
  const bool is_sized =
      side > 2 && side < 100 && std::abs(side * side - std::ssize(tokens[1])) <= 2;
  return is_sized || line.nested || line.text.find('/') != std::string::npos ||
         line.tokens.size() > 2 * kMaxSide;
}

Piece LinePiece(const Place& place) {
  const TextLine& line = *place.Line();
  if (!line.error.ok()) return BoardPiece(place, 1, line.error);
  absl::StatusOr<WrittenStart> written = line.nested
                                             ? WrittenStart{*line.nested}
                                             : ParseListed(line, place.style.format, place.source);
  if (written.ok() && place.style.format == InputFormat::kPositions)
    written = FromPositions(written->position);
  const bool has_blank =
      written.ok() && (IsPlain(written->position.cells) || HasBlank(written->position.cells));
  Piece piece = written.ok() ? BoardPiece(place, 1, std::move(written))
                             : BoardPiece(place, 1, written, {line.tokens, std::nullopt});
  if (has_blank || IsListing(place.style.format)) return piece;
  for (Tokens& cells : WithEmptyCell(line)) {
    Piece filled = BoardPiece(place, 1, WrittenStart{{std::move(cells), std::nullopt}});
    if (filled.faults == 0 ||
        LacksOnlyItsSize(filled.found.written.value_or(WrittenStart()).position))
      return filled;
  }
  return piece;
}

Piece GridPiece(const Place& place, size_t height) {
  std::vector<const TextLine*> lines;
  std::vector<Tokens> rows;
  absl::Status error;
  for (size_t row = 0; row < height; ++row) {
    rows.push_back(lines.emplace_back(place.Line(row))->tokens);
    error.Update(lines.back()->error);
  }
  // A row may be written with one character a tile.
  if (std::ranges::all_of(rows, [](const Tokens& row) { return row.size() == 1; })) {
    for (Tokens& row : rows) row = SplitCharacters(row[0]);
  }
  Piece piece = RowsPiece(place, rows);
  if (!piece.found.written.ok() && std::ranges::none_of(rows, HasBlank)) {
    const std::optional<std::vector<Tokens>> filled = WithGap(lines);
    if (Piece gapped = filled ? RowsPiece(place, *filled) : piece;
        filled && gapped.price <= piece.price) {
      piece = std::move(gapped);
      piece.remark = "reading a gap as the blank";
    }
  }
  if (piece.found.written.ok() && BlankIsHighest(piece.found.written->position.cells)) {
    place.Line(height);  // so that any comment below has been seen
    if (lines.front()->beside_hash_row || lines.back()->beside_hash_row)
      error.Update(
          BadInput("the comment beside it may be a row; if # is the blank, give --blank '#'"));
  }
  if (!error.ok()) piece.found.written = error;
  return piece;
}

void AddBoardPieces(const Place& place, std::vector<Piece>& pieces) {
  const InputFormat format = place.style.format;
  const bool any = format == InputFormat::kAuto || format == InputFormat::kPairs;
  const bool only_pairs = place.style.first_of_two != Label::kNone;
  const TextLine& first = *place.Line();
  if (only_pairs) {
    pieces.push_back(
        BoardPiece(place, 1, BadInput("this is no start beside a goal"), {Tokens(8, "?"), {}}));
  } else {
    pieces.push_back(LinePiece(place));
    if (format == InputFormat::kGrids && !first.nested) pieces.back().price += kErrorPrice;
    if (any) AddTileALine(place, pieces);
  }
  for (int height = 1, blanks = 0; height <= kMaxSide && (any || format == InputFormat::kGrids);
       ++height) {
    const TextLine* row = place.Line(height - 1);
    if (row == nullptr || (height > 1 && (IsWholeLine(first) || IsWholeLine(*row)))) break;
    if (any && blanks < kMostBlanks) {
      if (std::optional<Piece> pair = PairPiece(place, height)) pieces.push_back(*std::move(pair));
    }
    if (IsWholeLine(first) || (blanks += Blanks(row->tokens)) > kMostBlanks) break;
    const bool is_column =
        first.tokens.size() == 1 && first.tokens[0].size() == 1 && row->tokens.size() <= 1;
    if (height > 1 && !only_pairs && !is_column) pieces.push_back(GridPiece(place, height));
  }
}

}  // namespace taquin
