#pragma once

#include "engine/permutation/patterns/pattern_kernel.h"
#include "engine/permutation/permutation_heuristic.h"

namespace taquin {

// Each technique can be turned off, to measure what it gains. None changes a solution's length.
struct PatternTechniques {
  bool views = true;
  bool inverse = true;
  bool idle_moves = true;
  bool both_ends = true;
};

// The maximum over some pattern databases (Culberson and Schaeffer, 1998), each read through its
// symmetric look-ups (views). Dual look-ups (Felner and others, 2005): where all pieces differ, a
// position and its inverse are equally far from the goal, so both are looked up.
class PermutationPatterns final : public PermutationHeuristic {
 public:
  // `tables` may be empty. A database that follows a narrow (two-bit) database serves only the
  // distances that the narrow database stores as 0. `symmetries` must start with the identity.
  PermutationPatterns(std::shared_ptr<const PuzzleModel> model,
                      std::span<const PuzzleSymmetry> symmetries,
                      std::span<const std::shared_ptr<const DistanceTable>> tables,
                      PatternTechniques techniques = {});

  // A copy of the heuristic that holds the machine's reversal, which each search would otherwise
  // build anew.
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
