#include "formats/tiles/boards/tile_source.h"

#include <absl/strings/ascii.h>

#include <cmath>
#include <set>
#include <sstream>

#include "formats/positions/position_reader.h"
#include "formats/tiles/boards/text/text_reader.h"
#include "formats/tiles/notation.h"

namespace taquin {
namespace {

// Where # is the blank, a # starts a comment only if words follow it.
void TakeHashAsBlank(TextInput::Line& line) {
  const std::string& whole = line.whole;
  size_t at = whole.find('#');
  for (size_t next = 0; at != std::string::npos; at = next) {
    next = whole.find('#', at + 1);
    const std::string after = Stripped(whole.substr(at + 1, next - at - 1));
    const bool has_words =
        ResemblesTitle(after) || ResemblesTitle(after.substr(0, after.find(' ')));
    if (next == at + 1 || (has_words && !(at > 0 && absl::ascii_isalpha(whole[at - 1])))) break;
  }
  line.StartCommentAt(at);
}

// The lines of a cell are the rows of its board.
std::string CellOnOneLine(const std::string& cell, const std::string& blank) {
  std::string text = WithoutRemarks(cell);
  std::ranges::replace(text, '\n', text.find('[') == std::string::npos ? '/' : ' ');
  return WithoutMarkup(std::move(text), blank);
}

absl::StatusOr<Instance> AfterMoves(Instance instance, const std::string& text, Notation notation) {
  const absl::StatusOr<Path> moves = ParseMoves(text, notation, instance);
  if (!moves.ok()) return BadInput(moves.status().message());
  for (size_t index = 0; index < moves->size(); ++index) {
    if (!instance.puzzle.start.Apply((*moves)[index]))
      return BadInput("move ", index + 1, " leaves the board");
  }
  return instance;
}

}  // namespace

TileSource::TileSource(std::istream& stream, std::string name, ReadOptions options)
    : PositionSource(stream, std::move(name), std::move(options), [this](TextInput::Line& line) {
        if (options_.blank == "#" && line.error.ok()) TakeHashAsBlank(line);
      }) {}

void TileSource::Begin() {
  PositionSource::Begin();
  if (!hash_is_settled_ && HasGrids()) SettleHash();
}

// No single line shows whether # is the blank, so the start of the text is read both ways. Reading
// # as the blank wins only if it gives at least as many tiles, and does more than add boards made
// of comments like "# 1 2 3".
void TileSource::SettleHash() {
  const std::string start(characters().PeekNow(TextInput::kLongestLine));
  if (start.find('#') == std::string::npos) return;
  const auto read = [&](const char* blank) {
    std::istringstream stream(start);
    auto source = std::make_unique<TileSource>(stream, "", options_);
    source->options_.reporter = &Reporter::Silent();
    source->options_.blank = blank;
    source->hash_is_settled_ = true;
    PositionReader trial(std::move(source));
    std::multiset<std::vector<Tile>> boards;  // An invalid board has no tiles.
    int64_t tiles = 0;
    while (const std::optional<Instance> each = trial.Next())
      tiles += std::ssize(*boards.insert(each->puzzle.start.tiles));
    return std::pair(boards, std::pair(tiles, -static_cast<int64_t>(boards.count({}))));
  };
  const auto [as_comment, comment_score] = read("");
  const auto [as_blank, blank_score] = read("#");
  if (blank_score < comment_score || std::ranges::includes(as_blank, as_comment)) return;
  options_.blank = "#";
  Note(1, "reading # as the blank, unless words follow it");
}

std::unique_ptr<Document> TileSource::OpenGrids(GoalMatcher& matcher) {
  return std::make_unique<TextReader>(*this, matcher);
}

bool TileSource::IsProse(const std::string& text) const {
  return HasGrids() ? ResemblesTitle(text) : PositionSource::IsProse(text);
}

absl::StatusOr<WrittenStart> TileSource::ParseBoard(const Tokens& cells) const {
  if (cells.size() == 1) return ParseLineBoard(CellOnOneLine(cells[0], options_.blank));
  WrittenStart start;
  for (const std::string& cell : cells) {
    Tokens tile = SplitTokens(cell);
    if (tile.size() > 1) return BadInput(Quoted(cell), " is not one tile");
    start.position.cells.push_back(tile.empty() || tile[0] == options_.blank ? "_"
                                                                             : std::move(tile[0]));
  }
  return start;
}

absl::StatusOr<WrittenStart> TileSource::ParseStart(Tokens cells) const {
  return HasGrids() ? ParseBoard(cells) : PositionSource::ParseStart(std::move(cells));
}

absl::StatusOr<WrittenPosition> TileSource::ParseGoal(const Tokens& cells) const {
  if (cells.size() == 1) return ParseWrittenGoal(CellOnOneLine(cells[0], options_.blank));
  TAQUIN_ASSIGN_OR_RETURN(WrittenStart goal, ParseBoard(cells));
  return std::move(goal.position);
}

Fit TileSource::FitOf(const Tokens& cells) const {
  if (cells.size() == 1 && cells[0].empty()) return Fit::kNone;
  if (!HasGrids() && cells.size() == 1) {
    const bool are_moves = ParseMoves(cells[0], Notation::kDirection, {}).ok() ||
                           ParseMoves(cells[0], Notation::kTile, {}).ok();
    const auto is_move = [](char sign) {
      return std::string_view("udlrUDLR ").find(sign) != std::string_view::npos;
    };
    if (are_moves) return Fit::kExact;
    if (4 * std::ranges::count_if(cells[0], is_move) >= 3 * std::ssize(cells[0]))
      return Fit::kResembles;
  }
  const absl::StatusOr<WrittenStart> start = ParseBoard(cells);
  if (!start.ok()) {
    const Tokens tokens = SplitTokens(cells[0]);
    return cells.size() == 1 && tokens.size() > 4 && Faults({tokens}) <= 2 ? Fit::kNearly
                                                                           : Fit::kNone;
  }
  const Tokens& tiles = start->position.cells;
  const bool is_short = !start->compact.empty() && tiles.size() < 8;  // as many plain numbers are
  if (tiles.size() < 4 || (is_short && !HasBlank(tiles))) return Fit::kNone;
  const int faults = Faults(start->position);
  if (faults == 0) return Fit::kExact;
  if (cells.size() > 1) {
    const bool is_whole = MayHavePieces(tiles.size()) || MissingTiles(tiles, tiles.size(), {}) == 0;
    return is_whole && faults <= (tiles.size() < 9 ? 1 : 2) ? Fit::kNearly : Fit::kNone;
  }
  if (faults == 1 && !is_short) return Fit::kNearly;
  // Beside a goal that is written out, the tiles may be any labels.
  return start->compact.empty() && HasBlank(tiles) ? Fit::kResembles : Fit::kNone;
}

bool TileSource::MayHavePieces(size_t count) const {
  const std::optional<Size> known = KnownSize();
  return known ? std::cmp_equal(known->cells(), count) : SquareSide(count).has_value();
}

bool TileSource::IsSolved(const Tokens& cells) const {
  const Instance instance = Make({0, WrittenStart{{cells}}});
  const Board& start = instance.puzzle.start;
  return instance.error.ok() &&
         (start == instance.puzzle.goal || KindOfGoal(start) == GoalKind::kLast);
}

std::optional<Size> TileSource::KnownSize() const {
  return options_.size || !goal().ok() ? options_.size : goal()->size;
}

absl::StatusOr<Instance> TileSource::Combine(const WrittenStart& start,
                                             const WrittenPosition& goal) const {
  if (!HasGrids()) return BoardAfter(absl::StrJoin(start.position.cells, " "), goal);
  return MakeInstance(start.position, goal, options_.size, blank_is_named_);
}

absl::StatusOr<Instance> TileSource::BoardAfter(const std::string& moves,
                                                const WrittenPosition& goal) const {
  Instance solved;
  if (WrittenOut(goal) != nullptr) {
    TAQUIN_ASSIGN_OR_RETURN(solved, MakeInstance(goal, goal, options_.size, blank_is_named_));
  } else if (options_.size) {
    solved.puzzle.start = solved.puzzle.goal = MakeGoal(*options_.size, KindOf(goal));
  } else {
    return BadInput("moves do not show the size; give --size or --puzzle");
  }
  absl::StatusOr<Instance> board = AfterMoves(solved, moves, options_.notation);
  if (board.ok()) return board;
  for (const Notation other : {Notation::kDirection, Notation::kTile, Notation::kNumbers}) {
    absl::StatusOr<Instance> otherwise = AfterMoves(solved, moves, other);
    if (!otherwise.ok()) continue;
    const std::string flag = absl::StrCat("--notation ", kNotationNames[other]);
    // Only the blank's moves are written in lower case. If the case does not fit the other
    // notation, the moves may hold a typo, and are refused.
    if ((other == Notation::kDirection) != std::ranges::any_of(moves, absl::ascii_islower))
      return BadInput(board.status().message(), "; the moves fit ", flag);
    if (!std::exchange(told_of_notation_, true))
      options_.reporter->Note("reading the moves as with " + flag);
    return otherwise;
  }
  return board;
}

int TileSource::Faults(const WrittenPosition& board) const {
  // Below an unreadable goal, boards must still be told apart, so that each gets the goal's error.
  const WrittenPosition any_name = WrittenPosition::DefaultGoal();
  const WrittenPosition& goal = this->goal().ok() ? *this->goal() : any_name;
  const size_t count = board.cells.size();
  const std::optional<Size> size = board.size ? board.size : KnownSize();
  const bool has_its_size = size ? std::cmp_equal(size->cells(), count) && CheckSize(*size).ok() &&
                                       KnownSize().value_or(*size) == *size
                                 : SquareSide(count).has_value();
  if (has_its_size && WrittenOut(goal) == nullptr && IsPlain(board.cells)) return 0;
  const size_t side = std::max<size_t>(2, std::lround(std::sqrt(count)));
  int faults = MissingTiles(board.cells, size ? std::max(1, size->cells()) : side * side, goal);
  // The board may be valid but not square, and lack only its size.
  if (!size && count > 4 && side * side != count)
    faults = std::min(faults, 1 + MissingTiles(board.cells, count, goal));
  if (faults > 1) return faults;
  return MakeInstance(board, goal, options_.size, blank_is_named_).ok() ? 0 : 1;
}

}  // namespace taquin
