#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/tiles/heuristics/pattern/table_layout.h"

namespace taquin {

// The abstract state space of a k-tile pattern: numbers the placements of the tiles and the blank's
// region, and tabulates how a move changes the number. All patterns of k tiles on one board size
// share a space.
//
// A *shape* is the set of occupied cells with one region of the free cells: the blank moves within
// its region at no cost (zero-aware pattern databases; Clausecker and Reinefeld, 2019). An *order*
// says which of the k *slots* (the pattern's tiles) stands at each *rank* (the occupied cells, row
// by row).
class PatternSpace {
 public:
  // A move's result: the next shape in the high bits, the moved tile's new rank in the low bits.
  using ShapeMove = uint32_t;
  static constexpr int kRankBits = 3;
  static constexpr ShapeMove kNoMove = UINT32_MAX;
  static constexpr uint32_t ShapeAfter(ShapeMove move) { return move >> kRankBits; }
  static constexpr uint32_t RankAfter(ShapeMove move) { return move & ((1U << kRankBits) - 1); }

  PatternSpace(Size size, int tiles);
  // The space that all live pattern databases of this board size and tile count share.
  static std::shared_ptr<const PatternSpace> Shared(Size size, int tiles);

  // The sizes of a space, without the cost of making its move tables.
  struct Extent {
    uint64_t shapes;
    uint64_t orders;
    uint64_t words_per_shape;  // of a database with one bit an entry
    uint64_t own_bytes;
    uint64_t table_bytes() const { return shapes * words_per_shape * sizeof(uint64_t); }
    // A small database also caches the full values that descents have found, a byte each.
    uint64_t remembered_values() const { return shapes * orders <= 1 << 19 ? shapes * orders : 0; }
  };
  static Extent Measure(Size size, int tiles);

  int tiles() const { return tiles_; }
  const Extent& extent() const { return extent_; }
  const TableLayout& layout() const { return layout_; }

  uint32_t ShapeOf(CellSet occupied, int blank) const;
  static uint32_t OrderOf(std::span<const uint8_t> slot_at_rank);

  // The blank goes in direction `move`, onto the tile of rank `rank`.
  const ShapeMove& MoveOf(uint32_t shape, uint32_t rank, Move move) const {
    return shape_moves_[(size_t{shape} * tiles_ + rank) * 4 + move];
  }
  const uint8_t& RankOfSlot(uint32_t order, uint32_t slot) const {
    return ranks_[order * kMaxPatternTiles + slot];
  }
  // The order after `slot` has been taken out and put back at `rank`.
  const uint16_t& Reordered(uint32_t order, uint32_t slot, uint32_t rank) const {
    return reorders_[(order * tiles_ + slot) * tiles_ + rank];
  }

 private:
  void TabulateShapeMoves(const std::vector<CellSet>& occupied);
  void TabulateOrders();

  Size size_;
  int tiles_;
  Extent extent_;
  std::vector<uint32_t> first_shape_;  // of each set of cells, in increasing order of the sets
  std::vector<CellSet> regions_;       // of each shape
  HugeArray<ShapeMove> shape_moves_;
  HugeArray<uint8_t> ranks_;
  HugeArray<uint16_t> reorders_;
  TableLayout layout_;
};

}  // namespace taquin
