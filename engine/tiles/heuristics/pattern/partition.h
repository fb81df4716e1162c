#pragma once

#include <vector>

#include "engine/tiles/heuristics/pattern/pattern_table.h"

namespace taquin {

// Disjoint sets of goal cells, sorted. Each set's tiles are one pattern, and the patterns' values
// are added.
using Partition = std::vector<CellSet>;

// Partitions as a file gives them, for no goal in particular. Each leaves at least one cell free.
struct PartitionSet {
  Size size;
  std::vector<Partition> partitions;
  // Whether each partition is meant for goals with the blank in its free cell: see FitToGoal.
  bool by_blank = false;
  // By a node's slack, how many partitions stay active; never decreasing. See
  // PatternHeuristic::Narrow.
  std::vector<int> keep = {};
};

// Strips of up to six cells across the short side: for sizes that have no better partition.
PartitionSet StripPartition(Size size);

// All the ways to cut the cells other than `blank` into connected patterns of `tiles` each, sorted.
std::vector<Partition> ConnectedPartitions(Size size, int blank, int tiles);

// Adapts partitions to a goal with its blank in `blank`, each followed by its reflection if the
// goal has one. A partition is rotated or reflected to bring a free cell nearest to `blank`, and
// that cell is then slid the rest of the way. Tiles in no pattern become patterns of one tile. If
// `set.by_blank`, only the partitions that need the least sliding are taken, without reflections.
std::vector<Partition> FitToGoal(const PartitionSet& set, int blank);

// The distinct pattern databases that partitions from FitToGoal need.
std::vector<TableSpec> TablesOf(const std::vector<Partition>& fitted, Size size, int blank);

}  // namespace taquin
