#pragma once

#include <array>
#include <functional>
#include <memory>

#include "engine/tiles/board.h"
#include "engine/tiles/heuristics/pattern/descent.h"

namespace taquin {

// Supplies the pattern database for a spec.
using TableSource =
    std::function<absl::StatusOr<std::shared_ptr<const PatternTable>>(const TableSpec&)>;

// A symmetric look-up: one pattern of a goal, read from the pattern database of its canonical
// mirror image. Make requires a goal whose tiles all differ.
struct PatternView {
  CellSet cells;
  std::shared_ptr<const PatternTable> table;
  Symmetry symmetry;  // from the board to the database
  std::vector<Tile> tile_of_slot;

  static absl::StatusOr<PatternView> Make(const Board& goal, CellSet cells,
                                          const TableSource& tables) {
    const auto [spec, symmetry] = TableSpec::Canonical(goal.size, cells, goal.blank());
    TAQUIN_ASSIGN_OR_RETURN(auto table, tables(spec));
    PatternView view = {cells, std::move(table), symmetry, std::vector<Tile>(spec.tiles())};
    for (; cells != 0; cells &= cells - 1) {
      view.tile_of_slot[RankOf(spec.cells, symmetry.MapCell(goal.size, FirstCell(cells)))] =
          goal.tiles[FirstCell(cells)];
    }
    return view;
  }

  TablePlace Locate(const std::vector<int>& cell_of_tile) const {
    return DescentFrom(cell_of_tile).Finish();
  }

  Descent DescentFrom(const std::vector<int>& cell_of_tile) const {
    const Size size = table->spec().size;
    std::array<int, kMaxPatternTiles> cell_of_slot{};
    for (size_t slot = 0; slot < tile_of_slot.size(); ++slot)
      cell_of_slot[slot] = symmetry.MapCell(size, cell_of_tile[tile_of_slot[slot]]);
    return {*table,
            {cell_of_slot.data(), tile_of_slot.size()},
            symmetry.MapCell(size, cell_of_tile[kBlank])};
  }
};

}  // namespace taquin
