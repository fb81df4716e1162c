#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "engine/tiles/symmetry.h"

namespace taquin {

inline constexpr int kMaxPatternCells = 25;  // of a board that has pattern databases
inline constexpr int kMaxPatternTiles = 8;

// Bit c stands for cell c.
using CellSet = uint32_t;

constexpr CellSet Only(int cell) { return CellSet{1} << cell; }
constexpr CellSet AllCells(Size size) { return Only(size.cells()) - 1; }
constexpr int FirstCell(CellSet cells) { return std::countr_zero(cells); }
// How many of the cells come before `cell`.
constexpr int RankOf(CellSet cells, int cell) { return std::popcount(cells & (Only(cell) - 1)); }

inline constexpr auto kBinomials = [] {
  std::array<std::array<uint32_t, kMaxPatternTiles + 1>, kMaxPatternCells + 1> choose{};
  for (size_t n = 0; n < choose.size(); ++n) {
    choose[n][0] = 1;
    for (size_t k = 1; n > 0 && k < choose[n].size(); ++k)
      choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
  }
  return choose;
}();

// A set's index in the combinatorial number system: how many sets of the same size are smaller as
// numbers. The index is a sum over the cells, so it can be computed in parts: `lower` is how many
// cells of the whole set come before `cells`.
constexpr uint32_t IndexOfSet(CellSet cells, int lower = 0) {
  uint32_t index = 0;
  for (; cells != 0; cells &= cells - 1) index += kBinomials[FirstCell(cells)][++lower];
  return index;
}

inline CellSet MapCells(const Symmetry& symmetry, Size size, CellSet cells) {
  CellSet mapped = 0;
  for (; cells != 0; cells &= cells - 1) mapped |= Only(symmetry.MapCell(size, FirstCell(cells)));
  return mapped;
}

// The cells that the blank can reach from `cell` without moving a tile in `occupied`.
inline CellSet RegionOf(Size size, CellSet occupied, int cell) {
  const CellSet first_column = AllCells(size) / (Only(size.width) - 1);
  const CellSet free = AllCells(size) & ~occupied;
  CellSet region = Only(cell);
  for (CellSet before = 0; before != region;) {
    before = region;
    region |= free & (region << size.width | region >> size.width | (region << 1 & ~first_column) |
                      (region & ~first_column) >> 1);
  }
  return region;
}

}  // namespace taquin
