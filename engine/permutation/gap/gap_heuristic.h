#pragma once

#include "engine/permutation/permutation_heuristic.h"

namespace taquin {

// A *gap* is two neighbouring points whose values are neighbours in no goal. If a move parts at
// most k pairs of neighbours, it closes at most k gaps (Helmert 2010). The points form a line, a
// ring, or a line with a plate at one end, whichever the moves part the least.
class GapHeuristic final : public PermutationHeuristic {
 public:
  using Pair = std::array<uint8_t, 2>;
  static constexpr int kMostParted = 2;

  // It is an error if some move parts more in each of those.
  static absl::StatusOr<std::shared_ptr<const GapHeuristic>> Make(const PermutationPuzzle& puzzle);

  Strength strength() const override { return {mean}; }
  uint64_t puzzle_hash() const override { return puzzle_hash_; }
  int Estimate(const Position& position) const override {
    return (GapsOf(Ranked(position)) + parted - 1) / parted;
  }
  std::unique_ptr<Tree> MakeTree(const Position& start, const Machine& machine,
                                 const SolveOptions& options) const override;

  // With its plate, and with each value replaced by its first place in the first goal.
  Position Ranked(const Position& position) const;
  int GapsOf(const Position& ranked) const;

  // These are on ranked positions.
  std::vector<Permutation> moves;
  std::vector<Position> goals;
  std::vector<Pair> pairs;
  int parted = 0;  // by one move, at most
  // Ranks are neighbours if they differ by 1 or by this. It is 0 if there is no such rule.
  int wrap = 0;
  bool has_idle_moves = false;  // that change nothing that can be seen
  double mean = 0;              // roughly, on random positions

 private:
  GapHeuristic() = default;
  int Parted(const std::vector<Pair>& neighbours) const;
  void FindNeighbours();

  uint64_t puzzle_hash_ = 0;
  bool plate_first_ = false;
  bool has_plate_ = false;
  std::array<uint8_t, kMaxPoints> ranks_{};
  std::vector<bool> are_neighbours_;  // by two ranks
};

// The pairs of points that a move parts, and those whose values it makes neighbours.
std::array<std::vector<GapHeuristic::Pair>, 2> ChangedPairs(
    const std::vector<GapHeuristic::Pair>& pairs, const Permutation& move);

// Null unless the heuristic has a rule for neighbours, and that kind has vectors.
std::unique_ptr<Kernel> MakeGapKernel(const GapHeuristic& heuristic, const Machine& machine,
                                      const Position& ranked, KernelKind kind);

}  // namespace taquin
