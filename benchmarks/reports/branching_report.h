#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/table.h"
#include "solver/solver.h"

namespace taquin {

struct BranchingRequest {
  Instance puzzle;  // as PuzzleInterface::WithGoal gives it
  std::vector<MachineChoice> machines = {MachineChoice::OfDepth(2), MachineChoice::OfDepth(8),
                                         MachineChoice::OfDepth(14)};
  // The last row by depth. Without it there are 25 rows, or 12 for another puzzle, with
  // boards as far as a second allows.
  std::optional<int> depth;
  bool by_depth = true;
  std::string from = {};  // the state of a puzzle with rules to count from, if not its first goal
};

struct BranchingReport {
  Table machines;  // a row for each: its counts and branching factors
  // The tree's nodes beside the true number of boards, from the blank in the bottom-right cell.
  Table by_depth_wide;  // a row for each depth, for people
  Table by_depth;       // a row for each machine and depth
};

// `by_depth` without its rows. People see the puzzle only if there are several.
Table DepthTable(bool several_puzzles);

absl::StatusOr<BranchingReport> ReportBranching(const BranchingRequest& request, Solver& solver);

}  // namespace taquin
