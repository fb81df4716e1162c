#pragma once

#include <random>
#include <vector>

#include "engine/base/resources.h"
#include "engine/tiles/heuristics/pattern/partition.h"
#include "engine/tiles/tailor/tree_sample.h"

namespace taquin {

// Designs partitions for one instance from all sets of tiles, connected or not. Pattern databases
// take too long to build to try many. But a pattern's value is at least the sum over its best split
// into two patterns of up to four tiles, and most often no more, so that sum stands in for the
// value at each node of a sample.
class PartitionDesigner {
 public:
  // Builds the databases of all patterns of up to four tiles. Fails only if the deadline passes.
  static absl::StatusOr<PartitionDesigner> Make(const Board& goal, const BuildResources& resources);
  static uint64_t Bytes(Size size);

  // A partition with as many patterns of `tiles` tiles (at most 8) as fit, and one pattern of the
  // remaining tiles.
  Partition Design(const TreeSample& sample, int tiles, std::mt19937_64& random) const;

 private:
  Board goal_;
  int threads_ = 1;
  std::vector<PatternView> views_;
};

}  // namespace taquin
