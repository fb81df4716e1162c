#include "engine/search/batch/pattern_format.h"

namespace taquin::patterns {
namespace {

Role RoleIn(const PatternView& view, const Board& goal, uint32_t bit_in_seat) {
  const Size size = goal.size;
  const std::vector<int> home = CellsOfTiles(goal);
  LaneRole lanes{};
  uint32_t parity = 0;
  for (size_t slot = 0; slot < kMaxPatternTiles; ++slot) {
    uint32_t source = kNoSource;
    if (slot < view.tile_of_slot.size()) {
      const Tile tile = view.tile_of_slot[slot];
      source = (tile - 1) / 4 * 16 + (tile - 1) % 4;
      parity ^= size.Distance(0, home[tile]) & 1;
    }
    lanes.sources[slot / 4] |= source << slot % 4 * 8;
  }
  const uint32_t origin = view.symmetry.MapCell(size, 0);
  const auto step_to = [&](int cell) { return (view.symmetry.MapCell(size, cell) - origin) << 24; };
  const TableLayout& layout = view.table->space().layout();
  lanes.x_origin_bit = step_to(1) | origin << 16 | parity << 8 | bit_in_seat;
  lanes.y_words_per_row = step_to(size.width) | layout.words_per_row();
  return {lanes, reinterpret_cast<const uint64_t*>(view.table->matrix().data()), layout.columns()};
}

}  // namespace

Seating::Seating(const PatternHeuristic& heuristic)
    : heuristic_(heuristic),
      views_of_partition_(heuristic.partitions()),
      roles_(heuristic.partitions() << kRoleShift) {
  for (size_t index = 0; index < heuristic.views().size(); ++index) {
    const PatternView& view = heuristic.views()[index];
    most_slots_ = std::max<int>(most_slots_, std::popcount(view.cells));
    for (uint32_t rest = heuristic.PartitionsOf(index); rest != 0; rest &= rest - 1) {
      const int partition = std::countr_zero(rest);
      std::vector<size_t>& views = views_of_partition_[partition];
      const Role role = RoleIn(view, heuristic.goal(), views.size());
      for (const Tile tile : view.tile_of_slot) roles_[(partition << kRoleShift) + tile - 1] = role;
      views.push_back(index);
      most_patterns_ = std::max(most_patterns_, static_cast<int>(views.size()));
    }
  }
}

std::vector<uint32_t> Seating::SeatsOf(const PatternHeuristic::State& state, int moves_left) const {
  std::vector<uint32_t> seats;
  for (int partition = 0; partition < heuristic_.partitions(); ++partition) {
    if ((state.dropped >> partition & 1) != 0) continue;
    const uint32_t slack = (moves_left - state.sums[partition]) / 2;
    uint32_t seat = slack << kSlackShift | partition << kPartitionShift;
    for (int bit = 0; const size_t view : views_of_partition_[partition])
      seat |= (state.places[view].value >> 1 & 1) << bit++;
    seats.push_back(seat);
  }
  std::ranges::sort(seats);
  return seats;
}

}  // namespace taquin::patterns
