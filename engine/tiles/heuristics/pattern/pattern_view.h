#pragma once

#include <array>
#include <functional>
#include <memory>

#include "engine/tiles/board.h"
#include "engine/tiles/heuristics/pattern/descent.h"

namespace taquin {

using TableSource =
    std::function<absl::StatusOr<std::shared_ptr<const PatternTable>>(const TableSpec&)>;

// One pattern of a goal, looked up in the table of a mirror image.
struct PatternView {
  CellSet cells;
  std::shared_ptr<const PatternTable> table;
  Symmetry symmetry;  // from the board to the table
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
