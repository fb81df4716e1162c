#include "fsmgen/verify/tiles/witness.h"

#include <algorithm>
#include <numeric>

#include "engine/base/process_lock.h"

namespace taquin::verify {
namespace {

OrderSet OrdersWithFirst(Move earlier, Move later) {
  OrderSet orders = 0;
  for (size_t index = 0; index < AllOrders().size(); ++index) {
    const MoveOrder& order = AllOrders()[index];
    if (std::find(order.begin(), order.end(), earlier) <
        std::find(order.begin(), order.end(), later))
      orders |= 1U << index;
  }
  return orders;
}

// Depth-first search for the word's effect, cut by Manhattan distance.
class WitnessSearch {
 public:
  WitnessSearch(const Path& word, OrderSet wanted)
      : word_(word),
        wanted_(wanted),
        stage_(word),
        target_(*stage_.Play(word)),
        tiles_(*stage_.Play({})),
        places_(tiles_.size()),
        homes_(tiles_.size()) {
    for (int cell = 0; cell < stage_.size.cells(); ++cell)
      homes_[target_[cell]] = places_[cell] = {stage_.size.Column(cell), stage_.size.Row(cell)};
  }

  Witnesses Run() {
    int distance = 0;
    for (int tile = 0; tile < stage_.size.cells(); ++tile)
      distance += tile == stage_.start ? 0 : Away(tile, tile);
    Extend(stage_.start, distance);
    return found_;
  }

 private:
  struct Place {
    int x, y;
  };

  int Away(int tile, int cell) const {
    return std::abs(homes_[tile].x - places_[cell].x) + std::abs(homes_[tile].y - places_[cell].y);
  }

  // Returns true when there is no more to look for.
  bool Extend(int blank, int distance) {
    if (distance == 0) return path_ != word_ && stage_.Play(path_) == target_ && Record();
    for (const Move move : kMoves) {
      const int next =
          stage_.size.CellAt(places_[blank].x + ColumnStep(move), places_[blank].y + RowStep(move));
      if (next == kNoCell || (!path_.empty() && move == Inverse(path_.back()))) continue;
      const int after = distance + Away(tiles_[next], blank) - Away(tiles_[next], next);
      if (path_.size() + 1 + after > word_.size()) continue;
      std::swap(tiles_[blank], tiles_[next]);
      path_.push_back(move);
      if (Extend(next, after)) return true;
      path_.pop_back();
      std::swap(tiles_[blank], tiles_[next]);
    }
    return false;
  }

  bool Record() {
    const auto [own, other] = std::mismatch(path_.begin(), path_.end(), word_.begin());
    const OrderSet orders =
        path_.size() < word_.size() ? kEveryOrder : OrdersWithFirst(*own, *other);
    if (!found_.best || (orders & wanted_) != 0) found_.best = path_;
    found_.orders |= orders;
    return (wanted_ & ~found_.orders) == 0;
  }

  const Path& word_;
  OrderSet wanted_;
  Stage stage_;
  std::vector<int> target_;
  std::vector<int> tiles_;
  std::vector<Place> places_;  // by cell
  std::vector<Place> homes_;   // by tile
  Path path_;
  Witnesses found_;
};

}  // namespace

const std::vector<MoveOrder>& AllOrders() {
  return MadeOnce([] {
    std::vector<MoveOrder> all = {kMoves};
    for (MoveOrder order = kMoves; std::next_permutation(order.begin(), order.end());)
      all.push_back(order);
    return all;
  });
}

OrderSet OnlyOrder(const MoveOrder& order) {
  return 1U << (std::find(AllOrders().begin(), AllOrders().end(), order) - AllOrders().begin());
}

Stage::Stage(const Path& word) {
  std::vector<int> columns = {0};
  std::vector<int> rows = {0};
  for (const Move move : word) {
    columns.push_back(columns.back() + ColumnStep(move));
    rows.push_back(rows.back() + RowStep(move));
  }
  const auto [left, right] = std::ranges::minmax(columns);
  const auto [top, bottom] = std::ranges::minmax(rows);
  size = {right - left + 1, bottom - top + 1};
  start = size.CellAt(-left, -top);
}

std::optional<std::vector<int>> Stage::Play(const Path& path) const {
  std::vector<int> tiles(size.cells());
  std::iota(tiles.begin(), tiles.end(), 0);
  int blank = start;
  for (const Move move : path) {
    const int next = size.Neighbor(blank, move);
    if (next == kNoCell) return std::nullopt;
    std::swap(tiles[blank], tiles[next]);
    blank = next;
  }
  return tiles;
}

Witnesses FindWitnesses(const Path& word, OrderSet wanted) {
  return WitnessSearch(word, wanted).Run();
}

}  // namespace taquin::verify
