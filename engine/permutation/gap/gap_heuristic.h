#pragma once

#include "engine/permutation/permutation_heuristic.h"

namespace taquin {

// The gap heuristic (Helmert, 2010). A *gap* is two neighbouring points whose values are neighbours
// in no goal. A move that parts at most k pairs of neighbours closes at most k gaps. The points are
// taken as a line, a ring, or a line with a fixed plate at one end, whichever gives the least k.
class GapHeuristic final : public PermutationHeuristic {
 public:
  using Pair = std::array<uint8_t, 2>;
  static constexpr int kMostParted = 2;

  // Fails if k exceeds kMostParted in each of those layouts, or if the goals differ in their
  // pieces.
  static absl::StatusOr<std::shared_ptr<const GapHeuristic>> Make(const PermutationPuzzle& puzzle);

  Strength strength() const override { return {mean}; }
  uint64_t puzzle_hash() const override { return puzzle_hash_; }
  int Estimate(const Position& position) const override {
    return (GapsOf(Ranked(position)) + parted - 1) / parted;
  }
  std::unique_ptr<Tree> MakeTree(const Position& start, const Machine& machine,
                                 const SolveOptions& options) const override;

  // The position with the plate added, if any, and each value replaced by its *rank*: the value's
  // first place in the first goal.
  Position Ranked(const Position& position) const;
  int GapsOf(const Position& ranked) const;

  // The moves, the goals and the pairs of neighbouring points, all for ranked positions.
  std::vector<Permutation> moves;
  std::vector<Position> goals;
  std::vector<Pair> pairs;
  int parted = 0;  // k: the most pairs that one move parts
  // Two ranks are neighbours if they differ by 1 or by `wrap`. 0 if the goals fit no such formula.
  int wrap = 0;
  bool has_idle_moves = false;  // whether some move changes nothing visible
  double mean = 0;              // the heuristic's rough mean on random positions

 private:
  GapHeuristic() = default;
  int Parted(const std::vector<Pair>& neighbours) const;
  void FindNeighbours();

  uint64_t puzzle_hash_ = 0;
  bool plate_first_ = false;
  bool has_plate_ = false;
  std::array<uint8_t, kMaxPoints> ranks_{};
  std::vector<bool> are_neighbours_;  // indexed by a pair of ranks
};

// The pairs of points that a move parts, and those whose values it makes neighbours.
std::array<std::vector<GapHeuristic::Pair>, 2> ChangedPairs(
    const std::vector<GapHeuristic::Pair>& pairs, const Permutation& move);

// The vector kernel of IDA* with gaps. Null if `heuristic.wrap` is 0 or `kind` has no vectors. The
// heuristic and the machine must outlive the kernel.
std::unique_ptr<Kernel> MakeGapKernel(const GapHeuristic& heuristic, const Machine& machine,
                                      const Position& ranked, KernelKind kind);

}  // namespace taquin
