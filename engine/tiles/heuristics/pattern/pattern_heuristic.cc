#include "engine/tiles/heuristics/pattern/pattern_heuristic.h"

#include <map>

namespace taquin {
namespace {

std::map<CellSet, uint32_t> PartitionsOfPatterns(const std::vector<Partition>& fitted) {
  std::map<CellSet, uint32_t> partitions;
  for (size_t index = 0; index < fitted.size(); ++index) {
    for (const CellSet pattern : fitted[index]) partitions[pattern] |= 1U << index;
  }
  return partitions;
}

void AddToSums(PatternHeuristic::State& state, uint32_t partitions, int amount) {
  for (; partitions != 0; partitions &= partitions - 1)
    state.sums[std::countr_zero(partitions)] += amount;
}

}  // namespace

absl::Status PatternHeuristic::CheckFit(const Board& goal, const std::vector<Partition>& fitted) {
  if (HasRepeatedTiles(goal))
    return BadInput("pattern databases need tiles that are all different");
  if (fitted.size() > kMaxPartitions || PartitionsOfPatterns(fitted).size() > kMaxViews) {
    return BadInput("with their reflections, there may be ", kMaxPartitions, " partitions and ",
                    kMaxViews, " different patterns");
  }
  return absl::OkStatus();
}

absl::StatusOr<PatternHeuristic> PatternHeuristic::Make(const Board& goal,
                                                        const std::vector<Partition>& fitted,
                                                        const TableSource& tables,
                                                        std::vector<int> keep) {
  TAQUIN_RETURN_IF_ERROR(CheckFit(goal, fitted));
  PatternHeuristic heuristic;
  heuristic.goal_ = goal;
  heuristic.keep_ = std::move(keep);
  heuristic.partitions_ = static_cast<int>(fitted.size());
  heuristic.views_of_partition_.resize(fitted.size());
  heuristic.roles_.resize(goal.tiles.size());
  for (const auto& [cells, partitions] : PartitionsOfPatterns(fitted)) {
    TAQUIN_ASSIGN_OR_RETURN(PatternView view, PatternView::Make(goal, cells, tables));
    for (int slot = 0; slot < std::popcount(cells); ++slot) {
      heuristic.roles_[view.tile_of_slot[slot]].push_back(
          {static_cast<int>(heuristic.views_.size()), slot, partitions});
    }
    for (uint32_t rest = partitions; rest != 0; rest &= rest - 1)
      heuristic.views_of_partition_[std::countr_zero(rest)].push_back(heuristic.views_.size());
    heuristic.views_.push_back(std::move(view));
    heuristic.partitions_of_view_.push_back(partitions);
  }
  return heuristic;
}

void PatternHeuristic::TakeMaximum(State& state) const {
  state.value = 0;
  for (int partition = 0; partition < partitions_; ++partition) {
    if ((state.dropped >> partition & 1) == 0)
      state.value = std::max<int>(state.value, state.sums[partition]);
  }
}

void PatternHeuristic::Narrow(State& state, int moves_left) const {
  if (moves_left < state.value) return;
  const int actives = ActiveAt((moves_left - state.value) / 2);
  while (partitions_ - std::popcount(state.dropped) > actives) {
    int weakest = std::countr_one(state.dropped);
    for (int partition = weakest; partition < partitions_; ++partition) {
      if ((state.dropped >> partition & 1) == 0 && state.sums[partition] <= state.sums[weakest])
        weakest = partition;
    }
    state.dropped |= 1U << weakest;
  }
}

PatternHeuristic::State PatternHeuristic::Start(const Board& board) const {
  return std::move(StartEach({&board, 1}).front());
}

std::vector<PatternHeuristic::State> PatternHeuristic::StartEach(
    std::span<const Board> boards) const {
  absl::InlinedVector<Descent, 4> descents;
  descents.reserve(boards.size() * views_.size());
  for (const Board& board : boards) {
    const std::vector<int> cell_of_tile = CellsOfTiles(board);
    for (const PatternView& view : views_) descents.push_back(view.DescentFrom(cell_of_tile));
  }
  Descent::FinishAll({descents.data(), descents.size()});
  std::vector<State> states(boards.size());
  for (Descent* descent = descents.data(); State & state : states) {
    for (size_t view = 0; view < views_.size(); ++view) {
      state.places.push_back(descent++->Finish());
      AddToSums(state, partitions_of_view_[view], state.places[view].value);
    }
    TakeMaximum(state);
  }
  return states;
}

PatternHeuristic::State PatternHeuristic::Step(const State& parent, Tile tile, Move move) const {
  State state = parent;
  for (const Role& role : roles_[tile]) {
    if ((role.partitions & ~state.dropped) == 0) continue;
    const PatternView& view = views_[role.view];
    const TablePlace before = state.places[role.view];
    state.places[role.view] = view.table->Step(before, role.slot, view.symmetry.MapMove(move));
    AddToSums(state, role.partitions, state.places[role.view].value - before.value);
  }
  TakeMaximum(state);
  return state;
}

}  // namespace taquin
