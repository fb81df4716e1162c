#include "engine/heuristics/pattern/pattern_heuristic.h"

#include <map>

namespace taquin {

absl::Status PatternHeuristic::CheckFit(const Board& goal, const std::vector<Partition>& fitted) {
  if (HasRepeatedTiles(goal))
    return BadInput("pattern databases need tiles that are all different");
  if (fitted.size() > kMaxPartitions)
    return BadInput("with their reflections, there may be ", kMaxPartitions, " partitions");
  return absl::OkStatus();
}

absl::StatusOr<PatternHeuristic> PatternHeuristic::Make(const Board& goal,
                                                        const std::vector<Partition>& fitted,
                                                        const TableSource& tables,
                                                        std::vector<int> keep) {
  TAQUIN_RETURN_IF_ERROR(CheckFit(goal, fitted));
  std::map<CellSet, std::vector<size_t>> partitions_of_pattern;
  for (size_t partition = 0; partition < fitted.size(); ++partition) {
    for (const CellSet cells : fitted[partition]) partitions_of_pattern[cells].push_back(partition);
  }
  PatternHeuristic heuristic;
  heuristic.goal_ = goal;
  heuristic.keep_ = std::move(keep);
  heuristic.partitions_ = static_cast<int>(fitted.size());
  heuristic.views_of_partition_.resize(fitted.size());
  heuristic.roles_.resize(goal.tiles.size() * fitted.size());
  for (const auto& [cells, partitions] : partitions_of_pattern) {
    TAQUIN_ASSIGN_OR_RETURN(PatternView view, PatternView::Make(goal, cells, tables));
    const auto index = static_cast<uint16_t>(heuristic.views_.size());
    for (const size_t partition : partitions) {
      heuristic.views_of_partition_[partition].push_back(index);
      for (uint16_t slot = 0; const Tile tile : view.tile_of_slot)
        heuristic.roles_[tile * fitted.size() + partition] = {index, slot++};
    }
    heuristic.views_.push_back(std::move(view));
  }
  return heuristic;
}

uint32_t PatternHeuristic::PartitionsOf(size_t view, int first) const {
  uint32_t partitions = 0;
  for (int bit = 0; bit < std::min(32, partitions_ - first); ++bit)
    partitions |= static_cast<uint32_t>(std::ranges::count(ViewsOf(first + bit), view)) << bit;
  return partitions;
}

void PatternHeuristic::Narrow(State& state, int moves_left) const {
  if (moves_left < state.value) return;
  const size_t seats = SeatsAt((moves_left - state.value) / 2);
  if (state.sums.size() <= seats) return;
  std::ranges::nth_element(state.sums, state.sums.begin() + seats, {},
                           [](Sum sum) { return sum.partition - sum.value * kMaxPartitions; });
  state.sums.resize(seats);
}

PatternHeuristic::State PatternHeuristic::Start(const Board& board) const {
  const std::vector<int> cell_of_tile = CellsOfTiles(board);
  State state{};
  for (const PatternView& view : views_) state.places.push_back(view.Locate(cell_of_tile));
  for (int partition = 0; partition < partitions_; ++partition) {
    int sum = 0;
    for (const size_t view : ViewsOf(partition)) sum += state.places[view].value;
    state.sums.push_back({static_cast<int16_t>(sum), static_cast<uint16_t>(partition)});
    state.value = std::max(state.value, sum);
  }
  return state;
}

PatternHeuristic::State PatternHeuristic::Step(const State& parent, Tile tile, Move move) const {
  State state = {parent.places, parent.sums, 0};
  const Role* const roles = &roles_[static_cast<size_t>(tile) * partitions_];
  for (Sum& sum : state.sums) {
    const Role role = roles[sum.partition];
    const TablePlace before = parent.places[role.view];
    TablePlace& after = state.places[role.view];
    // Every move changes the value, so this tells whether another partition has looked it up.
    if (after.value == before.value) {
      const PatternView& view = views_[role.view];
      after = view.table->Step(before, role.slot, view.symmetry.MapMove(move));
    }
    sum.value += after.value - before.value;
    state.value = std::max<int>(state.value, sum.value);
  }
  return state;
}

}  // namespace taquin
