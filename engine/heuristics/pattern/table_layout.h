#pragma once

#include <span>
#include <vector>

#include "engine/heuristics/pattern/cell_set.h"
#include "engine/storage/huge_pages.h"

namespace taquin {

// Where a table keeps each entry in memory: a matrix of bits that can be addressed straight from
// the tiles' cells, so that a node need not carry its place in any table.
//
// An order has a row and a shape a column, which is the transpose of the file. Most moves keep the
// order and change the shape a little, and so stay in one cache line.
//
// The row is the sum over slots s of s! times the number of earlier slots in later cells. The
// column is IndexOfSet(occupied) if the blank is in the largest region. The other regions, which
// search seldom meets, come after all those.
class TableLayout {
 public:
  TableLayout() = default;
  // The two lists describe the shapes, in the order of their numbers.
  TableLayout(int tiles, std::span<const CellSet> occupied, std::span<const CellSet> regions);

  size_t words_per_row() const { return words_per_row_; }
  // The bit of an entry, as PatternSpace numbers them.
  uint64_t BitOf(uint32_t shape, uint32_t order) const {
    return row_of_order_[order] * words_per_row_ * 64 + column_of_shape_[shape];
  }

  // The part of a layout that search reads.
  struct Columns {
    const uint32_t* high_index;  // the share in IndexOfSet of the cells from kLowCells on
    const CellSet* enclosed;     // by set: the free cells outside the largest region
    const uint32_t* first_cell;  // by set: where its enclosed cells begin in `of_cell`
    const uint32_t* of_cell;

    uint32_t IndexOf(CellSet occupied) const {
      return kLowIndex[occupied % Only(kLowCells)] + high_index[occupied >> kLowCells];
    }
    uint32_t OfEnclosed(uint32_t index, int blank) const {
      return of_cell[first_cell[index] + RankOf(enclosed[index], blank)];
    }
  };
  Columns columns() const {
    return {high_index_.data(), enclosed_.data(), first_cell_.data(), column_of_cell_.data()};
  }

  HugeArray<std::byte> FromFile(std::span<const std::byte> file) const;
  HugeArray<std::byte> ToFile(std::span<const std::byte> matrix) const;

 private:
  static constexpr int kLowCells = 13;
  static const std::array<uint16_t, Only(kLowCells)> kLowIndex;

  void NumberColumns(std::span<const CellSet> occupied, std::span<const CellSet> regions);
  void NumberRows(int tiles);
  template <bool kToFile>
  void Transpose(const std::byte* from, std::byte* to) const;

  size_t words_per_row_ = 0;
  size_t words_per_shape_ = 0;  // in the file
  std::vector<uint16_t> row_of_order_;
  std::vector<uint32_t> column_of_shape_;
  std::vector<uint32_t> shape_of_column_;
  std::vector<uint32_t> high_index_;
  HugeArray<CellSet> enclosed_;
  std::vector<uint32_t> first_cell_;
  std::vector<uint32_t> column_of_cell_;
};

}  // namespace taquin
