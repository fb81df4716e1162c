#pragma once

#include <vector>

#include "engine/base/deadline.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// The settings of TailorPartitions.
struct Tailoring {
  // A round samples the search under the partitions that are chosen already, so that it looks only
  // at nodes that are still to be pruned.
  struct Round {
    size_t partitions;  // chosen in all by the end of the round
    size_t width;       // of its TreeSample
  };
  std::vector<Round> rounds = {{4, 1024}, {16, 4096}};
  // As PartitionSet::keep, for the sampled search.
  std::vector<int> keep = {3, 6};
  int slack = 8;  // of the root, in the iteration that is sampled

  // How many more candidates PartitionDesigner makes for this instance, each from a sample under
  // the partitions chosen so far.
  int designs = 0;
  int designed_tiles = 7;  // in a pattern
  Deadline deadline = {};
};

// Greedily chooses the candidate partitions that together prune most of a sample of this puzzle's
// search, the most useful first. The choice is the same on any computer and for any thread count.
// The candidates must be fitted to the goal, as by FitToGoal.
absl::StatusOr<std::vector<Partition>> TailorPartitions(const Puzzle& puzzle,
                                                        const Machine& machine,
                                                        std::vector<Partition> candidates,
                                                        const TableSource& tables, int threads,
                                                        const Tailoring& tailoring = {});

}  // namespace taquin
