#pragma once

#include "engine/permutation/guide.h"
#include "engine/permutation/patterns/pattern_kernel.h"

namespace taquin {

// Each can be turned off, to measure what it gains. None changes a length.
struct PatternTechniques {
  bool views = true;
  bool inverse = true;
  bool idle_moves = true;
  bool both_ends = true;
};

// The greatest distance in some tables, through every view and on both sides.
class PatternGuide final : public PuzzleGuide {
 public:
  // The table after a narrow one serves only the distances that it has as 0. There may
  // be no tables. It is ready for searches with `machine`, which may be null, and takes any other.
  PatternGuide(std::shared_ptr<const PuzzleModel> model, std::span<const PuzzleSymmetry> symmetries,
               std::span<const std::shared_ptr<const DistanceTable>> tables, const Machine* machine,
               PatternTechniques techniques = {});

  uint64_t puzzle_hash() const override { return model_->puzzle_hash; }
  int Estimate(const Position& position) const override;
  std::unique_ptr<Tree> MakeTree(const Position& start, const Machine& machine,
                                 const SolveOptions& options) const override;

 private:
  int Sides() const;

  std::shared_ptr<const PuzzleModel> model_;
  std::vector<Reading> readings_;
  std::shared_ptr<const PatternShuffles> shuffles_;
  PatternTechniques techniques_;
  uint64_t machine_serial_;
  std::shared_ptr<const ReversedMachine> reversed_;
};

}  // namespace taquin
