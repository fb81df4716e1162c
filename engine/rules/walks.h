#pragma once

#include <random>

#include "engine/rules/rule_puzzle.h"

namespace taquin {

inline constexpr const char* kRulesNeedAWalk =
    "rules with tests have no uniform positions; give a --walk";

// Makes solvable positions by random walks from the first goal. A seed gives the same positions on
// every system. The puzzle must outlive the scrambler.
class RuleScrambler {
 public:
  RuleScrambler(const RulePuzzle& puzzle, uint64_t seed) : puzzle_(puzzle), random_(seed) {}

  // A position that is at most `moves` moves from a goal.
  Values Walk(int moves);

 private:
  Terms Filled(Terms terms, Term least);
  std::vector<Values> NeighboursOf(const Values& values) const;
  std::vector<Values> SomeParentsOf(const Values& values);

  const RulePuzzle& puzzle_;
  std::mt19937_64 random_;
};

}  // namespace taquin
