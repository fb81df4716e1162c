#include "engine/tiles/board.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace taquin {

int Board::blank() const {
  return static_cast<int>(std::find(tiles.begin(), tiles.end(), kBlank) - tiles.begin());
}

bool Board::Apply(Move move) {
  const int from = blank();
  const int to = size.Neighbor(from, move);
  if (to == kNoCell) return false;
  std::swap(tiles[from], tiles[to]);
  return true;
}

std::string ToString(const Board& board) {
  constexpr size_t kMostDigits = 3;
  std::string text((kMostDigits + 1) * board.size.cells(), ' ');
  char* end = text.data();
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    if (cell > 0) *end++ = board.size.Column(cell) == 0 ? '/' : ' ';
    end = std::to_chars(end, end + kMostDigits, board.tiles[cell]).ptr;
  }
  text.resize(end - text.data());
  return text;
}

std::optional<Board> Replay(Board board, const Path& path) {
  const Size size = board.size;
  int blank = board.blank();
  int column = size.Column(blank);
  int row = size.Row(blank);
  // A look-up array, since a branch on the move would be unpredictable.
  static constexpr auto kSteps = [] {
    std::array<std::array<int, 2>, kMoves.size()> steps{};
    for (const Move move : kMoves) steps[move] = {ColumnStep(move), RowStep(move)};
    return steps;
  }();
  Tile* const tiles = board.tiles.data();
  for (const Move move : path) {
    if (move >= kSteps.size()) return std::nullopt;
    const int from = size.CellAt(column += kSteps[move][0], row += kSteps[move][1]);
    if (from == kNoCell) return std::nullopt;
    std::swap(tiles[std::exchange(blank, from)], tiles[from]);
  }
  return board;
}

bool HasRepeatedTiles(const Board& board) {
  std::array<bool, 256> seen{};
  return std::ranges::any_of(board.tiles,
                             [&](Tile tile) { return std::exchange(seen[tile], true); });
}

std::vector<int> CellsOfTiles(const Board& board) {
  std::vector<int> cells(board.tiles.size());
  for (int cell = 0; cell < board.size.cells(); ++cell) cells[board.tiles[cell]] = cell;
  return cells;
}

absl::Status CheckPuzzle(const Puzzle& puzzle) {
  const auto& [start, goal] = puzzle;
  TAQUIN_RETURN_IF_ERROR(CheckSize(start.size));
  if (start.size != goal.size) {
    return BadInput("the board is ", ToString(start.size), " but the goal is ",
                    ToString(goal.size));
  }
  const auto cells = static_cast<size_t>(start.size.cells());
  if (start.tiles.size() != cells || goal.tiles.size() != cells) {
    return BadInput("a ", ToString(start.size), " board has ", cells, " cells");
  }
  if (std::count(start.tiles.begin(), start.tiles.end(), kBlank) != 1) {
    return BadInput("a board has exactly one blank");
  }
  if (*std::max_element(start.tiles.begin(), start.tiles.end()) >= cells) {
    return BadInput("the tiles of a ", ToString(start.size), " board go up to ", cells - 1);
  }
  std::array<uint8_t, 256> unmatched{};
  for (const Tile tile : start.tiles) ++unmatched[tile];
  if (!std::ranges::all_of(goal.tiles, [&](Tile tile) { return unmatched[tile]-- > 0; })) {
    return BadInput("the board and the goal have different tiles");
  }
  return absl::OkStatus();
}

}  // namespace taquin
