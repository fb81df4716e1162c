#pragma once

#include "engine/permutation/patterns/domain_abstraction.h"

namespace taquin {

// An abstraction, and how many patterns it has. It is as fine as it can be without having more.
struct SizedAbstraction {
  DomainAbstraction value_map;
  uint64_t patterns = 1;
  // Uniform samples of the products of moves that leave the goal's pattern as it is.
  std::vector<Permutation> idle = {};
  // The same two figures for each of the model's goals that lie apart, after the first goal's
  // count. The patterns are then the sum of the counts that differ, since those are surely of other
  // orbits.
  std::vector<uint64_t> counts = {1};
  std::vector<std::vector<Permutation>> idle_apart = {};
};

// The base 2 logarithm, times 256. Choices go by integers, so that every computer makes the same.
int64_t ScaledLog(uint64_t number);

// Measures abstractions without making their patterns. Its figures are nearly always right, and
// only choices rest on them.
class SizeEstimator {
 public:
  // One colour may have `widest` arrangements, beside the colours before it.
  SizeEstimator(const PuzzleModel& model, size_t widest);

  // With one pattern.
  const SizedAbstraction& blank() const { return blank_; }
  // Nothing if it would have more than `most` patterns.
  std::optional<SizedAbstraction> Extended(SizedAbstraction abstraction,
                                           const DomainAbstraction& more, uint64_t most);

  // UINT64_MAX if they are beyond any table.
  uint64_t PatternsOf(const DomainAbstraction& value_map);

  struct Growth {
    int64_t depth;   // of the usual pattern, times 256
    int64_t factor;  // from level to level, as a ScaledLog
  };
  // Extrapolates a BFS from the goals that has seen `sample` patterns.
  Growth Grow(const DomainAbstraction& value_map, uint64_t patterns, size_t sample);

  // So far, in steps of some 20 ns.
  int64_t work() const { return work_; }

 private:
  // Makes the points keep their colour. Returns their number of arrangements, or 0 if it is too
  // high.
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
  std::array<uint64_t, kMaxPoints> marks_{};  // A set's hash is the sum of these.
  std::mt19937_64 random_{1};
  std::mt19937_64 random_apart_{2};  // so that further goals change no other choice
  SizedAbstraction blank_;
  int64_t work_ = 0;
};

}  // namespace taquin
