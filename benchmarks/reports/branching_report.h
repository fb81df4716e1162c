#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/table.h"
#include "solver/solver.h"

namespace taquin {

// What `taquin branching` measures: the search trees of one puzzle under several machines.
struct BranchingRequest {
  Instance puzzle;  // as PuzzleInterface::WithGoal gives it
  std::vector<MachineChoice> machines = {MachineChoice::OfDepth(2), MachineChoice::OfDepth(8),
                                         MachineChoice::OfDepth(14)};
  // The greatest depth to report. The default is 25 for sliding tiles and 12 for other puzzles,
  // with distinct boards counted only as far as a small memory budget allows.
  std::optional<int> depth;
  bool by_depth = true;
  std::string from = {};  // for a PSVN puzzle, the state to count from; empty for its first goal
};

struct BranchingReport {
  Table machines;  // a row for each machine: its sizes and branching factors
  // Nodes of the pruned tree beside the number of distinct boards. For sliding tiles, counts start
  // with the blank in the bottom-right cell.
  Table by_depth_wide;  // a row for each depth, for people
  Table by_depth;       // a row for each machine and depth
};

// BranchingReport::by_depth without rows. Formats for people show the puzzle's column only with
// `several_puzzles`.
Table DepthTable(bool several_puzzles);

absl::StatusOr<BranchingReport> ReportBranching(const BranchingRequest& request, Solver& solver);

}  // namespace taquin
