#pragma once

#include <vector>

#include "engine/tiles/heuristics/pattern/pattern_table.h"

namespace taquin {

// Disjoint sets of goal cells, sorted. Each set's tiles are one pattern, and their values add up.
using Partition = std::vector<CellSet>;

// Partitions as a file gives them, for no goal in particular. Each leaves at least one cell free.
struct PartitionSet {
  Size size;
  std::vector<Partition> partitions;
  // Each was chosen for the cell that it leaves free: see FitToGoal.
  bool by_blank = false;
  // Never decreasing. See PatternHeuristic::Narrow.
  std::vector<int> keep = {};
};

// Strips of up to six cells across the short side: for sizes that have no better partition.
PartitionSet StripPartition(Size size);

// All the ways to cut the cells other than `blank` into connected patterns of `tiles` each, sorted.
std::vector<Partition> ConnectedPartitions(Size size, int blank, int tiles);

// The partitions for a goal with its blank in `blank`, each followed by its reflection if the goal
// has one. A partition is turned so that its free cell is the blank's, or else the free cell is
// slid there. Tiles in no pattern become patterns of one. Of a set `by_blank`, only those that
// need the least sliding are taken, without reflections.
std::vector<Partition> FitToGoal(const PartitionSet& set, int blank);

// The distinct tables that fitted partitions need.
std::vector<TableSpec> TablesOf(const std::vector<Partition>& fitted, Size size, int blank);

}  // namespace taquin
