#pragma once

#include <bit>
#include <cstdint>

#include "engine/puzzle/symmetry.h"

namespace taquin {

inline constexpr int kMaxPatternCells = 25;  // of a board that has pattern tables
inline constexpr int kMaxPatternTiles = 8;

// Bit c stands for cell c.
using CellSet = uint32_t;

constexpr CellSet Only(int cell) { return CellSet{1} << cell; }
constexpr CellSet AllCells(Size size) { return Only(size.cells()) - 1; }
constexpr int FirstCell(CellSet cells) { return std::countr_zero(cells); }
// How many of the cells come before `cell`.
constexpr int RankOf(CellSet cells, int cell) { return std::popcount(cells & (Only(cell) - 1)); }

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
