#pragma once

#include <span>
#include <vector>

#include "engine/storage/huge_pages.h"
#include "engine/tiles/heuristics/pattern/cell_set.h"

namespace taquin {

// Where a pattern database keeps each entry in memory: a matrix of bits that can be addressed
// straight from the tiles' cells, so that a node need not carry its index in any database.
//
// Each order has a row and each shape a column (see PatternSpace), which is about the transpose of
// the file. Most moves keep the order and change the shape a little, and so stay in one cache line.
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

  // The columns of one set of occupied cells. The largest free region has the first column. If the
  // other free cells form one region they share the next column, and otherwise each cell has its
  // own.
  struct alignas(8) SetColumns {
    uint32_t enclosed;  // free cells outside the largest region, and the flags below
    uint32_t first;
  };
  static constexpr int kOneRegionBit = 31;
  static constexpr int kParityBit = 30;  // of the sum of the occupied cells' rows and columns
  // Indexed by IndexOfSet of the occupied cells.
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
