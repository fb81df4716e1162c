#include "engine/tiles/heuristics/pattern/pattern_space.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "engine/base/process_lock.h"

namespace taquin {
namespace {

// Calls use(occupied, region) for every shape, in the order of their numbers.
void ForEachShape(Size size, int tiles, const auto& use) {
  for (CellSet occupied = Only(tiles) - 1; occupied <= AllCells(size);) {
    for (CellSet free = AllCells(size) & ~occupied; free != 0;) {
      const CellSet region = RegionOf(size, occupied, FirstCell(free));
      use(occupied, region);
      free &= ~region;
    }
    // The next larger number with as many bits set.
    const CellSet carried = occupied + (occupied & -occupied);
    occupied = carried | (carried ^ occupied) >> (FirstCell(occupied) + 2);
  }
}

PatternSpace::Extent ExtentOf(uint64_t shapes, int tiles) {
  uint64_t orders = 1;
  for (int factor = 2; factor <= tiles; ++factor) orders *= factor;
  return {shapes, orders, (orders + 63) / 64,
          shapes * (16 * tiles + 32) + orders * (2 * tiles * tiles + 8)};
}

}  // namespace

PatternSpace::PatternSpace(Size size, int tiles) : size_(size), tiles_(tiles) {
  std::vector<CellSet> occupied_of_shape;
  ForEachShape(size, tiles, [&](CellSet occupied, CellSet region) {
    if (regions_.empty() || occupied != occupied_of_shape.back())
      first_shape_.push_back(regions_.size());
    occupied_of_shape.push_back(occupied);
    regions_.push_back(region);
  });
  extent_ = ExtentOf(regions_.size(), tiles);
  TabulateShapeMoves(occupied_of_shape);
  TabulateOrders();
  layout_ = TableLayout(size, occupied_of_shape, regions_);
}

std::shared_ptr<const PatternSpace> PatternSpace::Shared(Size size, int tiles) {
  using Spaces = std::map<std::pair<Size, int>, std::weak_ptr<const PatternSpace>>;
  const ProcessLock lock;
  Spaces& alive = MadeOnce([] { return Spaces(); });
  std::shared_ptr<const PatternSpace> space = alive[{size, tiles}].lock();
  if (!space) alive[{size, tiles}] = space = std::make_shared<PatternSpace>(size, tiles);
  return space;
}

PatternSpace::Extent PatternSpace::Measure(Size size, int tiles) {
  const ProcessLock lock;
  auto& counted = MadeOnce([] { return std::map<std::pair<Size, int>, uint64_t>(); });
  uint64_t& shapes = counted[{size, tiles}];
  if (shapes == 0) ForEachShape(size, tiles, [&](CellSet, CellSet) { ++shapes; });
  return ExtentOf(shapes, tiles);
}

uint32_t PatternSpace::ShapeOf(CellSet occupied, int blank) const {
  uint32_t shape = first_shape_[IndexOfSet(occupied)];
  while ((regions_[shape] & Only(blank)) == 0) ++shape;
  return shape;
}

uint32_t PatternSpace::OrderOf(std::span<const uint8_t> slot_at_rank) {
  uint32_t order = 0;
  for (size_t rank = 0; rank < slot_at_rank.size(); ++rank) {
    order *= slot_at_rank.size() - rank;
    for (size_t later = rank + 1; later < slot_at_rank.size(); ++later)
      order += slot_at_rank[later] < slot_at_rank[rank] ? 1 : 0;
  }
  return order;
}

// Every move is the reverse of another, so only the moves up and left are worked out.
void PatternSpace::TabulateShapeMoves(const std::vector<CellSet>& occupied) {
  const Neighbors neighbors(size_);
  shape_moves_ = HugeArray<ShapeMove>(regions_.size() * tiles_ * 4);
  std::fill(shape_moves_.begin(), shape_moves_.end(), kNoMove);
  for (uint32_t shape = 0; shape < regions_.size(); ++shape) {
    uint32_t rank = 0;
    for (CellSet rest = occupied[shape]; rest != 0; rest &= rest - 1, ++rank) {
      for (const Move move : {kUp, kLeft}) {
        const int from = FirstCell(rest);
        const int to = neighbors(from, Inverse(move));
        if (to == kNoCell || (regions_[shape] & Only(to)) == 0) continue;
        const CellSet after = occupied[shape] ^ Only(from) ^ Only(to);
        const uint32_t next = ShapeOf(after, from);
        const uint32_t next_rank = move == kLeft ? rank : RankOf(after, to);
        shape_moves_[(size_t{shape} * tiles_ + rank) * 4 + move] = next << kRankBits | next_rank;
        shape_moves_[(size_t{next} * tiles_ + next_rank) * 4 + Inverse(move)] =
            shape << kRankBits | rank;
      }
    }
  }
}

void PatternSpace::TabulateOrders() {
  ranks_ = HugeArray<uint8_t>(extent_.orders * kMaxPatternTiles);
  std::vector<std::array<uint16_t, kMaxPatternTiles>> swapped(extent_.orders);  // ranks r and r + 1
  std::vector<uint8_t> slots(tiles_);
  std::iota(slots.begin(), slots.end(), uint8_t{0});
  for (uint32_t order = 0; order < extent_.orders;
       ++order, std::next_permutation(slots.begin(), slots.end())) {
    for (int rank = 0; rank < tiles_; ++rank) ranks_[order * kMaxPatternTiles + slots[rank]] = rank;
    // An order's digit for a rank counts the lesser slots after it, so a swap changes only two
    // digits.
    for (int rank = tiles_ - 2, next_digit = 0, next_weight = 1; rank >= 0; --rank) {
      const int weight = next_weight * (tiles_ - 1 - rank);
      const int digit = static_cast<int>(order) / weight % (tiles_ - rank);
      const int falls = slots[rank] > slots[rank + 1] ? 1 : 0;
      swapped[order][rank] = order + (next_digit + 1 - falls - digit) * weight +
                             (digit - falls - next_digit) * next_weight;
      next_digit = digit;
      next_weight = weight;
    }
  }
  reorders_ = HugeArray<uint16_t>(extent_.orders * tiles_ * tiles_);
  for (uint32_t order = 0; order < extent_.orders; ++order) {
    for (int slot = 0; slot < tiles_; ++slot) {
      uint16_t* row = &reorders_[(order * tiles_ + slot) * tiles_];
      const int own = RankOfSlot(order, slot);
      row[own] = order;
      for (int rank = own + 1; rank < tiles_; ++rank) row[rank] = swapped[row[rank - 1]][rank - 1];
      for (int rank = own - 1; rank >= 0; --rank) row[rank] = swapped[row[rank + 1]][rank];
    }
  }
}

}  // namespace taquin
