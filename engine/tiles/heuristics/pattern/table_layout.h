#pragma once

#include <span>
#include <vector>

#include "engine/storage/huge_pages.h"
#include "engine/tiles/heuristics/pattern/cell_set.h"

namespace taquin {

// Where a table keeps each entry in memory: a matrix of bits that can be addressed straight from
// the tiles' cells, so that a node need not carry its place in any table.
//
// An order has a row and a shape a column, which is about the transpose of the file. Most moves
// keep the order and change the shape a little, and so stay in one cache line.
//
// The row is the sum over slots s of s! times the number of earlier slots in later cells.
class TableLayout {
 public:
  TableLayout() = default;
  // The two lists describe the shapes, in the order of their numbers.
  TableLayout(Size size, std::span<const CellSet> occupied, std::span<const CellSet> regions);

  size_t words_per_row() const { return words_per_row_; }
  // The bit of an entry, as PatternSpace numbers them.
  uint64_t BitOf(uint32_t shape, uint32_t order) const {
    return row_of_order_[order] * words_per_row_ * 64 + column_of_shape_[shape];
  }

  // The columns of one set of occupied cells. The largest region has the first. If the other free
  // cells are one region they share the next, and otherwise each has its own.
  struct alignas(8) SetColumns {
    uint32_t enclosed;  // those other cells, and the flags below
    uint32_t first;
  };
  static constexpr int kOneRegionBit = 31;
  static constexpr int kParityBit = 30;  // of the sum of the occupied cells' rows and columns
  // By IndexOfSet.
  const SetColumns* sets() const { return sets_.data(); }

  HugeArray<std::byte> FromFile(std::span<const std::byte> file) const;
  HugeArray<std::byte> ToFile(std::span<const std::byte> matrix) const;

 private:
  void NumberColumns(Size size, std::span<const CellSet> occupied,
                     std::span<const CellSet> regions);
  void NumberRows(int tiles);
  template <bool kToFile>
  void Transpose(const std::byte* from, std::byte* to) const;

  size_t words_per_row_ = 0;
  size_t words_per_shape_ = 0;  // in the file
  std::vector<uint16_t> row_of_order_;
  std::vector<uint32_t> column_of_shape_;
  std::vector<uint32_t> shape_of_column_;
  HugeArray<SetColumns> sets_;
};

}  // namespace taquin
