#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "engine/heuristics/pattern/partition.h"
#include "engine/heuristics/pattern/pattern_view.h"

namespace taquin {

// Additive pattern databases (Korf and Felner 2002): the maximum, over partitions, of the sum of
// the patterns' values. A pattern that several partitions have is looked up once.
class PatternHeuristic {
 public:
  static constexpr int kMaxPartitions = 32;  // with their reflections
  static constexpr int kMaxViews = 96;

  struct State {
    std::array<TablePlace, kMaxViews> places;
    std::array<int16_t, kMaxPartitions> sums;
    int value;
  };

  // A tile's part in one view.
  struct Role {
    int view;
    int slot;
    uint32_t partitions;  // bit p is set if partition p has the view
  };

  // `fitted` comes from FitToGoal.
  static absl::Status CheckFit(const Board& goal, const std::vector<Partition>& fitted);
  static absl::StatusOr<PatternHeuristic> Make(const Board& goal,
                                               const std::vector<Partition>& fitted,
                                               const TableSource& tables);

  const Board& goal() const { return goal_; }
  static int bound_step() { return 2; }
  State Start(const Board& board) const;
  State Step(const State& state, const Slide& slide, const auto& /*tiles*/) const {
    return Step(state, slide.tile, slide.move);
  }
  static int Value(const State& state) { return state.value; }

  int partitions() const { return partitions_; }
  const std::vector<PatternView>& views() const { return views_; }
  uint32_t PartitionsOf(size_t view) const { return partitions_of_view_[view]; }
  const std::vector<Role>& RolesOf(Tile tile) const { return roles_[tile]; }

 private:
  State Step(State state, Tile tile, Move move) const;
  void AddToSums(State& state, uint32_t partitions, int amount) const;

  Board goal_;
  int partitions_ = 0;
  std::vector<PatternView> views_;
  std::vector<uint32_t> partitions_of_view_;
  std::vector<std::vector<Role>> roles_;
};

}  // namespace taquin
