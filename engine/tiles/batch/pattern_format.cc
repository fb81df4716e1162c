#include "engine/tiles/batch/pattern_format.h"

#include <cstring>

namespace taquin::patterns {
namespace {

Role RoleIn(const PatternView& view, const Board& goal, uint32_t space, uint32_t bit_in_active) {
  const Size size = goal.size;
  const std::vector<int> home = CellsOfTiles(goal);
  LaneRole lanes{};
  uint32_t parity = 0;
  for (size_t slot = 0; slot < kMaxPatternTiles; ++slot) {
    const bool used = slot < view.tile_of_slot.size();
    const Tile tile = view.tile_of_slot[used ? slot : 0];
    lanes.tiles[slot / 4] |= (tile - 1 + (used ? kUsedSlot : 0)) << slot % 4 * 8;
    if (used) parity ^= size.Distance(0, view.symmetry.MapCell(size, home[tile])) & 1;
  }
  const uint32_t origin = view.symmetry.MapCell(size, 0);
  const auto step_to = [&](int cell) { return (view.symmetry.MapCell(size, cell) - origin) << 24; };
  lanes.x_origin_space_bit = step_to(1) | origin << 16 | space << 8 | bit_in_active;
  lanes.y_words_per_row = step_to(size.width) | parity << kGoalParityBit |
                          2 * view.table->space().layout().words_per_row();
  return {lanes, reinterpret_cast<const uint32_t*>(view.table->matrix().data())};
}

}  // namespace

constinit const std::array<uint16_t, Only(SetFinder::kLowCells)> SetFinder::kLowIndex = [] {
  std::array<uint16_t, Only(kLowCells)> indexes{};
  std::array<uint16_t, kLowCells + 1> sets_of_size{};
  for (CellSet cells = 0; cells < indexes.size(); ++cells)
    indexes[cells] = sets_of_size[std::popcount(cells)]++;
  return indexes;
}();

uint32_t SetFinder::Add(const PatternSpace& space, Size size) {
  const size_t number = std::ranges::find(spaces_, &space) - spaces_.begin();
  if (number < spaces_.size()) return number;
  spaces_.push_back(&space);
  with_high_cells_.resize(number << kHighCells);
  for (CellSet high = 0; high <= AllCells(size) >> kLowCells; ++high) {
    const int lower = space.tiles() - std::popcount(high);
    with_high_cells_.push_back(space.layout().sets() +
                               (lower >= 0 ? IndexOfSet(high << kLowCells, lower) : 0));
  }
  return number;
}

ActiveLayout::ActiveLayout(const PatternHeuristic& heuristic)
    : heuristic_(heuristic), roles_(heuristic.partitions() << kRoleShift) {
  for (int partition = 0; partition < heuristic.partitions(); ++partition) {
    for (int bit = 0; const size_t index : heuristic.ViewsOf(partition)) {
      const PatternView& view = heuristic.views()[index];
      const Role role = RoleIn(view, heuristic.goal(),
                               sets_.Add(view.table->space(), heuristic.goal().size), bit++);
      for (const Tile tile : view.tile_of_slot) roles_[(partition << kRoleShift) + tile - 1] = role;
      most_slots_ = std::max<int>(most_slots_, std::popcount(view.cells));
      most_patterns_ = std::max(most_patterns_, bit);
    }
  }
}

void ActiveLayout::Write(const PlainNode& node, size_t board_words, uint32_t* out) const {
  const Size size = heuristic_.goal().size;
  std::array<uint8_t, 1 << kRoleShift> spots{};
  spots.fill(kNoSpot);
  for (int row = 0; row < size.height; ++row) {
    for (int column = 0; column < size.width; ++column)
      spots[node.tiles[size.CellAt(column, row)]] = Spot(column, row);
  }
  out[kTag * kColumn] = node.tag;
  out[kEdge * kColumn] = node.edge;
  out[kStatus * kColumn] = static_cast<uint32_t>(node.moves_left) << kMovesLeftShift |
                           node.trail << kTrailShift | spots[kBlank];
  for (size_t word = 0; word < board_words; ++word)
    std::memcpy(out + (kBoard + word) * kColumn, &spots[1 + 4 * word], 4);

  absl::InlinedVector<uint32_t, PatternHeuristic::kMaxPartitions> actives;
  for (int partition = 0; partition < heuristic_.partitions(); ++partition) {
    if ((node.estimate.dropped >> partition & 1) != 0) continue;
    const uint32_t slack = (node.moves_left - node.estimate.sums[partition]) / 2;
    uint32_t active = slack << kSlackShift | partition << kPartitionShift;
    for (int bit = 0; const size_t view : heuristic_.ViewsOf(partition))
      active |= (node.estimate.places[view].value >> 1 & 1) << bit++;
    actives.push_back(active);
  }
  std::ranges::sort(actives);
  for (size_t column = kBoard + board_words; const uint32_t active : actives)
    out[column++ * kColumn] = active;
}

}  // namespace taquin::patterns
