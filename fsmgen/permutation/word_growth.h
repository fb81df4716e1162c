#pragma once

#include "engine/fsm/machine_spec.h"
#include "engine/permutation/move_set.h"

namespace taquin {

// Estimates how many words a build must compare, from a BFS of a few thousand positions. The
// estimate depends on no clock, so a default depth is the same on every computer.
class WordGrowth {
 public:
  WordGrowth(const MoveSet& moves, Rule rule);

  double factor() const { return factor_; }  // the growth per move beyond that BFS
  double WordsUpTo(int depth) const;
  // The greatest depth with at most `words` words, but at least 2. Otherwise the depth stops where
  // the BFS ran out of positions.
  int DepthWithin(double words) const;
  // The default depth, at which a build takes only a moment.
  int UsualDepth() const { return DepthWithin(2e6); }

 private:
  std::vector<double> layers_ = {1};
  double factor_ = 0;
  int longest_;
};

}  // namespace taquin
