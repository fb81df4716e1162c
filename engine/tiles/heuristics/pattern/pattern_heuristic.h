#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <array>
#include <vector>

#include "engine/tiles/heuristics/pattern/partition.h"
#include "engine/tiles/heuristics/pattern/pattern_view.h"

namespace taquin {

// Additive pattern databases (Korf and Felner 2002): the maximum, over partitions, of the sum of
// the patterns' values. A pattern that several partitions have is looked up once. The goal's tiles
// must all differ.
class PatternHeuristic {
 public:
  static constexpr int kMaxPartitions = 32;  // with their reflections
  static constexpr int kMaxViews = 128;

  struct State {
    absl::InlinedVector<TablePlace, 8> places;  // by view; stale if no active partition has it
    std::array<int16_t, kMaxPartitions> sums;
    int value;
    uint32_t dropped;  // bit p is set if partition p is no longer active
  };

  // A view that contains a given tile, and the tile's slot there.
  struct Role {
    int view;
    int slot;
    uint32_t partitions;  // bit p is set if partition p has the view
  };

  // Fails if tiles repeat or there are too many partitions or patterns. Here and in Make, `fitted`
  // must come from FitToGoal.
  static absl::Status CheckFit(const Board& goal, const std::vector<Partition>& fitted);
  static absl::StatusOr<PatternHeuristic> Make(const Board& goal,
                                               const std::vector<Partition>& fitted,
                                               const TableSource& tables,
                                               std::vector<int> keep = {});

  const Board& goal() const { return goal_; }
  static int bound_step() { return 2; }
  State Start(const Board& board) const;
  // Start for several boards. Quicker than separate calls, since the cache misses overlap.
  std::vector<State> StartEach(std::span<const Board> boards) const;
  State Step(const State& state, const Slide& slide, const auto& /*tiles*/) const {
    return Step(state, slide.tile, slide.move);
  }
  static int Value(const State& state) { return state.value; }

  // Drops the partitions that are far from causing a cutoff, for the node's whole subtree. A node's
  // *slack* is (moves_left - value) / 2. The ActiveAt(slack) partitions with the highest sums stay
  // *active*, and ties go to the earlier partition. So the tree depends on the bound, but not on
  // the kernel or the threads.
  void Narrow(State& state, int moves_left) const;
  int ActiveAt(size_t slack) const {
    return slack < keep_.size() ? std::min(keep_[slack], partitions_) : partitions_;
  }
  const std::vector<int>& keep() const { return keep_; }

  int partitions() const { return partitions_; }
  const std::vector<PatternView>& views() const { return views_; }
  const std::vector<size_t>& ViewsOf(int partition) const { return views_of_partition_[partition]; }
  uint32_t PartitionsOf(size_t view) const { return partitions_of_view_[view]; }
  // An upper bound on the size of a State, heap memory included.
  size_t state_bytes() const { return sizeof(State) + views_.size() * sizeof(TablePlace); }

 private:
  State Step(const State& parent, Tile tile, Move move) const;
  void TakeMaximum(State& state) const;

  Board goal_;
  int partitions_ = 0;
  std::vector<int> keep_;
  std::vector<PatternView> views_;
  std::vector<std::vector<size_t>> views_of_partition_;
  std::vector<uint32_t> partitions_of_view_;
  std::vector<std::vector<Role>> roles_;
};

}  // namespace taquin
