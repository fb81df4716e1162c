#pragma once

#include "engine/permutation/patterns/domain_abstraction.h"

namespace taquin {

// An abstraction and its number of patterns. The abstraction is refined as far as is possible
// without adding patterns.
struct SizedAbstraction {
  DomainAbstraction value_map;
  uint64_t patterns = 1;
  // Uniform samples of the products of moves that leave the goal's pattern as it is.
  std::vector<Permutation> idle = {};
  // `counts` has the number of patterns reachable from the first goal, and then from each of the
  // model's `goals_apart`; `idle_apart` is `idle` for each of the latter. `patterns` is the sum of
  // the distinct counts, since goals with different counts surely lie in different orbits.
  std::vector<uint64_t> counts = {1};
  std::vector<std::vector<Permutation>> idle_apart = {};
};

// The base 2 logarithm, times 256. Planning uses integers, so every computer makes the same plan.
int64_t ScaledLog(uint64_t number);

// Counts an abstraction's patterns by orbits and stabilisers, without enumerating the patterns. The
// counts are randomised and nearly always right; only planning depends on them. The model must
// outlive the estimator.
class SizeEstimator {
 public:
  // `widest` limits the arrangements of any one colour, given the colours already placed.
  SizeEstimator(const PuzzleModel& model, size_t widest);

  // The trivial abstraction, which has one pattern.
  const SizedAbstraction& blank() const { return blank_; }
  // `abstraction` refined by `more`, or nothing if the result would have over `most` patterns.
  std::optional<SizedAbstraction> Extended(SizedAbstraction abstraction,
                                           const DomainAbstraction& more, uint64_t most);

  // UINT64_MAX if the patterns are too many for any pattern database.
  uint64_t PatternsOf(const DomainAbstraction& value_map);

  struct Growth {
    int64_t depth;   // of the usual pattern, times 256
    int64_t factor;  // from level to level, as a ScaledLog
  };
  // Extrapolates a BFS from the goals that has seen `sample` patterns.
  Growth Grow(const DomainAbstraction& value_map, uint64_t patterns, size_t sample);

  // The work done so far, in steps of some 20 ns.
  int64_t work() const { return work_; }

 private:
  // Narrows the samples `idle` to the stabiliser of the set `points`. Returns the size of the set's
  // orbit, or 0 if that exceeds `most`.
  size_t Fix(const std::vector<uint8_t>& points, size_t most, std::vector<Permutation>& idle,
             std::mt19937_64& random, int64_t& work) const;
  // Multiplies `count` by the arrangements that the abstraction adds to the goal's pattern. Returns
  // false if that would exceed `most`.
  bool Refine(const DomainAbstraction& value_map, const Position& goal, uint64_t most,
              uint64_t& count, std::vector<Permutation>& idle, std::mt19937_64& random,
              int64_t& work) const;
  DomainAbstraction OrbitsOfValues(const std::vector<Permutation>& idle) const;

  const PuzzleModel& model_;
  size_t widest_;
  std::array<uint64_t, kMaxPoints> marks_{};  // A set's hash sums its points' marks.
  std::mt19937_64 random_{1};
  std::mt19937_64 random_apart_{2};  // so that further goals change no other choice
  SizedAbstraction blank_;
  int64_t work_ = 0;
};

}  // namespace taquin
