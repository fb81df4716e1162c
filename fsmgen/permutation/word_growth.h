#pragma once

#include "engine/fsm/machine_spec.h"
#include "engine/permutation/move_set.h"

namespace taquin {

// How many words a build must compare, judged by the first few thousand positions. It depends on
// the moves alone, so a default depth is the same everywhere.
class WordGrowth {
 public:
  WordGrowth(const MoveSet& moves, Rule rule);

  double factor() const { return factor_; }  // for each move, beyond those positions
  double WordsUpTo(int depth) const;
  // The last with no more words than that, but at least 2. None is beyond the farthest position.
  int DepthWithin(double words) const;
  // As deep as a moment allows.
  int UsualDepth() const { return DepthWithin(2e6); }

 private:
  std::vector<double> layers_ = {1};
  double factor_ = 0;
  int longest_;
};

}  // namespace taquin
