#include <queue>
#include <set>
#include <span>

#include "formats/tiles/boards/text/pieces.h"

namespace taquin {
namespace {

// A piece, with the place in the text where it starts.
struct Placed {
  Place place;
  Piece piece;

  size_t End() const { return place.first + piece.lines; }
  size_t Width() const {
    const Tokens& tokens = place.Line()->tokens;
    return tokens.size() == 1 ? tokens[0].size() : tokens.size();
  }
  bool IsDoubleSpaced() const { return piece.lines > 1 && place.Line(1)->after_gap; }
  // Whether the piece is plausible as a board of its own, rather than the rest of the board above.
  bool IsPlausible() const {
    const Tokens cells = piece.found.written.value_or(WrittenStart()).position.cells;
    return piece.faults == 0 || HasBlank(cells) || (piece.faults == 1 && !BlankIsHighest(cells));
  }
};

// The cheapest sequence of pieces, by Dijkstra's algorithm over pairs of line and context. Stops
// after `horizon` lines, or after the first line that is a whole board.
std::vector<Placed> CheapestWay(const Place& start, size_t horizon) {
  // Each step, with the index of its predecessor.
  std::deque<std::pair<Placed, size_t>> steps = {
      {{start, {.lines = 0, .after = start.context}}, 0}};
  using Entry = std::pair<int, size_t>;  // the price so far, and a step
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  std::set<std::pair<size_t, Context>> closed;
  for (open.emplace(0, 0);;) {
    const auto [price, index] = open.top();
    open.pop();
    const Placed& step = steps[index].first;
    const Place place = {start.lines, start.source, start.style, step.End(), step.piece.after};
    if (index > 0 && (place.first >= horizon || IsWholeLine(*start.lines.Peek(place.first - 1)) ||
                      place.Line() == nullptr)) {
      std::deque<Placed> way;
      for (size_t back = index; back > 0; back = steps[back].second)
        way.push_front(std::move(steps[back].first));
      return {std::make_move_iterator(way.begin()), std::make_move_iterator(way.end())};
    }
    if (!closed.emplace(place.first, place.context).second) continue;
    std::vector<Piece> pieces;
    AddBoardPieces(place, pieces);
    AddHeaderPieces(place, pieces);
    for (Piece& piece : pieces) {
      open.emplace(price + piece.price, steps.size());
      steps.emplace_back(Placed{place, std::move(piece)}, index);
    }
  }
}

// Whether a line is of another form than the rows of the piece next to it.
bool StandsApart(const Placed& one, const Placed& next_to) {
  const TextLine& line = *one.place.Line();
  const size_t width = next_to.place.Line()->tokens.size();
  return one.piece.kind != Piece::Kind::kBoard ||
         (one.piece.lines == 1 &&
          (IsWholeLine(line) ||
           (line.tokens.size() > std::max<size_t>(7, width + 1) && one.piece.faults <= 2) ||
           (line.tokens.size() != width && ResemblesTitle(line.text) && one.piece.faults > 0)));
}

bool AreOneBlock(const Placed& above, const Placed& below) {
  return (!below.place.Line()->after_gap || above.IsDoubleSpaced() || below.IsDoubleSpaced()) &&
         !StandsApart(above, below) && !StandsApart(below, above);
}

// One invalid piece to replace the whole block, or nothing if the block's boards can be accepted or
// refused one by one.
std::optional<Piece> Refusal(std::span<const Placed> block) {
  auto bad = std::ranges::find_if(block, [](const Placed& each) { return each.piece.faults > 0; });
  // A row can be a board by itself, as 1 2 3 4 is.
  const auto stray_row = std::ranges::adjacent_find(block, [](const Placed& above,
                                                              const Placed& below) {
    return (above.piece.lines == 1) != (below.piece.lines == 1) && above.Width() == below.Width();
  });
  if (bad == block.end() && stray_row != block.end())
    bad = stray_row + (stray_row->piece.lines == 1 ? 0 : 1);
  if (block.size() == 1 || bad == block.end()) return std::nullopt;
  size_t lines = 0;
  size_t plausible = 0;
  bool one_height = true;
  for (const Placed& each : block) {
    lines += each.piece.lines;
    plausible += each.IsPlausible() ? 1 : 0;
    one_height &= each.piece.lines == bad->piece.lines;
  }
  if (one_height &&
      (bad->piece.lines == 1 ? 2 * plausible >= block.size() : plausible == block.size()))
    return std::nullopt;
  const Place& place = block[0].place;
  // The block may still be one board, whose goal below has the same tiles.
  if (Piece whole = GridPiece(place, std::min<size_t>(lines, kMaxSide));
      block.size() == 2 && lines <= kMaxSide && place.context.after_label && whole.faults > 0)
    return whole;
  Piece whole = {.lines = lines, .faults = 1, .after = block.back().piece.after};
  const absl::Status cause = place.source.Make(bad->piece.found).error;
  whole.found = {place.Line()->number,
                 BadInput("the lines from here to ", place.Line(lines - 1)->number,
                          " make no whole boards; from line ", bad->piece.found.line, ": ",
                          cause.ok() ? "a row is surplus" : cause.message())};
  return whole;
}

}  // namespace

std::vector<Piece> ReadPieces(const Place& place) {
  // Looks far enough ahead for two of the tallest boards, so that the first board is certain.
  const size_t tallest = place.Line()->tokens.size() == 1 ? kMaxCells + 2 : kMaxSide + 2;
  const size_t horizon = 4 * tallest;
  std::vector<Placed> way = CheapestWay(place, horizon);
  const size_t end = way.back().End();
  const size_t sure = end >= horizon ? horizon - tallest : end;
  std::vector<Piece> pieces;
  for (size_t first = 0, next = 1; first < way.size() && way[first].place.first < sure;
       first = next++) {
    while (next < way.size() && AreOneBlock(way[next - 1], way[next])) ++next;
    if (std::optional<Piece> refusal = Refusal(std::span(way).subspan(first, next - first))) {
      pieces.push_back(*std::move(refusal));
      continue;
    }
    for (size_t index = first; index < next && way[index].place.first < sure; ++index)
      pieces.push_back(std::move(way[index].piece));
  }
  return pieces;
}

}  // namespace taquin
