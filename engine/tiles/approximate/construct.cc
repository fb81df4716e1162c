#include "engine/tiles/approximate/construct.h"

#include <algorithm>
#include <stdexcept>

#include "engine/tiles/solvability.h"

namespace taquin {
namespace {

using Cells = std::vector<int>;

void Extend(Path& path, const Path& more) {
  for (const Move move : more)
    !path.empty() && path.back() == Inverse(move) ? path.pop_back() : path.push_back(move);
}

Path BlankPath(Size size, int from, int to) {
  const int right = size.Column(to) - size.Column(from);
  const int down = size.Row(to) - size.Row(from);
  Path path(std::abs(right), right > 0 ? kRight : kLeft);
  path.insert(path.end(), std::abs(down), down > 0 ? kDown : kUp);
  return path;
}

// Solves for a goal with the blank in the last cell. Each step is a breadth-first search over the
// places of the blank and up to three tiles, so there are no special cases to get wrong.
class Constructor {
 public:
  explicit Constructor(const Puzzle& puzzle)
      : board_(puzzle.start), goal_(puzzle.goal), size_(goal_.size), neighbors_(size_) {
    for (int cell = 0; cell < size_.cells(); ++cell) open_.push_back(cell);
  }

  Path Run() {
    for (Size left = size_; left.cells() > 4;) {
      const int corner = open_.front();
      if (left.height >= left.width) {
        FillLine(corner, 1, left.width, size_.width);
        --left.height;
      } else {
        FillLine(corner, size_.width, left.height, 1);
        --left.width;
      }
    }
    Fill({open_[0], open_[1], open_[2]}, open_);
    return path_;
  }

 private:
  // The last two tiles of a line go in together, by turning them in a window of six cells.
  void FillLine(int first, int along, int length, int across) {
    const int last = first + (length - 1) * along;
    const int before = last - along;
    for (int cell = first; cell != before; cell += along) Fill({cell}, open_);
    Steer({before}, open_, [&](const Cells& at) { return at[1] == last; });
    const Cells window = {
        before, last, before + across, last + across, before + 2 * across, last + 2 * across};
    Cells others = open_;
    std::erase(others, last);
    Steer({last}, others, [&](const Cells& at) {
      return std::ranges::count(window, at[0]) + std::ranges::count(window, at[1]) == 2;
    });
    Fill({before, last}, window);
  }

  void Fill(const Cells& homes, const Cells& region) {
    Steer(homes, region,
          [&](const Cells& at) { return std::equal(homes.begin(), homes.end(), at.begin() + 1); });
    for (const int home : homes) std::erase(open_, home);
  }

  // Moves the blank within `region` until `done` accepts the cells of the blank and of the tiles
  // that belong in `homes`.
  void Steer(const Cells& homes, const Cells& region, const auto& done) {
    Cells digit_of(size_.cells(), -1);
    for (int digit = 0; const int cell : region) digit_of[cell] = digit++;
    const auto number = [&](const Cells& at) {
      uint32_t sum = 0;
      for (const int cell : at) sum = sum * region.size() + digit_of[cell];
      return sum;
    };
    Cells at = {board_.blank()};
    for (const int home : homes)
      at.push_back(static_cast<int>(std::ranges::find(board_.tiles, goal_.tiles[home]) -
                                    board_.tiles.begin()));
    const uint32_t start = number(at);
    std::vector<int8_t> arrival(number(Cells(at.size(), region.back())) + 1, -1);
    Cells queue = at;
    for (size_t next = 0; !done(at); std::copy_n(&queue[next], at.size(), at.begin())) {
      for (const Move move : kMoves) {
        if (const int to = neighbors_(at[0], move); to == kNoCell || digit_of[to] < 0) continue;
        Step(at, move);
        if (int8_t& last = arrival[number(at)]; last < 0) {
          last = static_cast<int8_t>(move);
          for (const int cell : at) queue.push_back(cell);
        }
        Step(at, Inverse(move));
      }
      if ((next += at.size()) == queue.size()) throw std::logic_error("a tile cannot be placed");
    }
    Path moves;
    for (; number(at) != start; Step(at, Inverse(moves.back())))
      moves.push_back(static_cast<Move>(arrival[number(at)]));
    std::ranges::reverse(moves);
    board_ = Replay(board_, moves).value();
    Extend(path_, moves);
  }

  void Step(Cells& at, Move move) const {
    const int to = neighbors_(at[0], move);
    for (size_t tile = 1; tile < at.size(); ++tile) at[tile] = at[tile] == to ? at[0] : at[tile];
    at[0] = to;
  }

  Board board_;
  const Board& goal_;
  Size size_;
  Neighbors neighbors_;
  Cells open_;  // not yet filled, in order
  Path path_;
};

}  // namespace

Puzzle WithDistinctTiles(const Puzzle& puzzle) {
  if (!HasRepeatedTiles(puzzle.goal)) return puzzle;
  const Size size = puzzle.goal.size;
  Puzzle distinct = puzzle;
  Cells home_of(size.cells());
  std::vector<bool> taken(size.cells());
  for (int cell = 0; cell < size.cells(); ++cell) {
    int home = 0;
    while (taken[home] || puzzle.goal.tiles[home] != puzzle.start.tiles[cell]) ++home;
    taken[home_of[cell] = home] = true;
  }
  // In a single row or column, tiles keep their order.
  std::pair<int, int> twins;
  for (int pass = 0; pass < 4 && size.width > 1 && size.height > 1; ++pass) {
    for (int a = 0; a < size.cells(); ++a) {
      for (int b = 0; b < a; ++b) {
        if (puzzle.start.tiles[a] != puzzle.start.tiles[b]) continue;
        twins = {a, b};
        if (size.Distance(a, home_of[b]) + size.Distance(b, home_of[a]) <
            size.Distance(a, home_of[a]) + size.Distance(b, home_of[b]))
          std::swap(home_of[a], home_of[b]);
      }
    }
  }
  for (Tile next = 1; Tile & tile : distinct.goal.tiles) tile = tile == kBlank ? kBlank : next++;
  for (int cell = 0; cell < size.cells(); ++cell)
    distinct.start.tiles[cell] = distinct.goal.tiles[home_of[cell]];
  if (!IsSolvable(distinct))
    std::swap(distinct.start.tiles[twins.first], distinct.start.tiles[twins.second]);
  return distinct;
}

Path ConstructSolution(const Puzzle& puzzle) {
  auto [start, goal] = WithDistinctTiles(puzzle);
  const Size size = goal.size;
  if (start == goal || size.width == 1 || size.height == 1)
    return BlankPath(size, start.blank(), goal.blank());
  const Path to_corner = BlankPath(size, goal.blank(), size.cells() - 1);
  Path path = Constructor({start, Replay(goal, to_corner).value()}).Run();
  Extend(path, Reversed(to_corner));
  return path;
}

}  // namespace taquin
