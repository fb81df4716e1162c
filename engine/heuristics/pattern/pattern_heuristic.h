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
  static constexpr int kMaxViews = 128;

  struct State {
    std::array<TablePlace, kMaxViews> places;
    std::array<int16_t, kMaxPartitions> sums;
    int value;
    uint32_t dropped;  // bit p is set if partition p no longer counts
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
                                               const TableSource& tables,
                                               std::vector<int> keep = {});

  const Board& goal() const { return goal_; }
  static int bound_step() { return 2; }
  State Start(const Board& board) const;
  State Step(const State& state, const Slide& slide, const auto& /*tiles*/) const {
    return Step(state, slide.tile, slide.move);
  }
  static int Value(const State& state) { return state.value; }

  // Drops the partitions that are far from pruning, for the node's whole subtree. A node's slack is
  // (moves_left - value) / 2; the SeatsAt(slack) partitions with the highest sums stay, and of
  // equal ones the first. So the tree depends on the bound, but on no kernel or thread.
  void Narrow(State& state, int moves_left) const;
  int SeatsAt(size_t slack) const {
    return slack < keep_.size() ? std::min(keep_[slack], partitions_) : partitions_;
  }
  const std::vector<int>& keep() const { return keep_; }

  int partitions() const { return partitions_; }
  const std::vector<PatternView>& views() const { return views_; }
  uint32_t PartitionsOf(size_t view) const { return partitions_of_view_[view]; }
  const std::vector<Role>& RolesOf(Tile tile) const { return roles_[tile]; }

 private:
  State Step(const State& parent, Tile tile, Move move) const;
  static void AddToSums(State& state, uint32_t partitions, int amount);
  void TakeMaximum(State& state) const;

  Board goal_;
  int partitions_ = 0;
  std::vector<int> keep_;
  std::vector<PatternView> views_;
  std::vector<uint32_t> partitions_of_view_;
  std::vector<std::vector<Role>> roles_;
};

}  // namespace taquin
