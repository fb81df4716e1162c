#pragma once

#include "engine/permutation/patterns/pattern_kernel.h"
#include "engine/permutation/permutation_heuristic.h"

namespace taquin {

// Each can be turned off, to measure what it gains. None changes a length.
struct PatternTechniques {
  bool views = true;
  bool inverse = true;
  bool idle_moves = true;
  bool both_ends = true;
};

// The greatest distance in some tables, through every view and on both sides.
class PermutationPatterns final : public PermutationHeuristic {
 public:
  // The table after a narrow one serves only the distances that the narrow one has as 0. There may
  // be no tables.
  PermutationPatterns(std::shared_ptr<const PuzzleModel> model,
                      std::span<const PuzzleSymmetry> symmetries,
                      std::span<const std::shared_ptr<const DistanceTable>> tables,
                      PatternTechniques techniques = {});

  // A copy that has the machine's reversal ready, which each search would otherwise make anew.
  PermutationPatterns ForMachine(const Machine& machine) const;

  Databases databases() const override;
  std::string Fingerprint() const override;
  Strength strength() const override;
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
  uint64_t machine_serial_ = 0;
  std::shared_ptr<const ReversedMachine> reversed_;
};

}  // namespace taquin
