#pragma once

#include "formats/result_writer.h"
#include "solver/solver.h"

namespace taquin {

struct CheckJob {
  // If empty, the domain's quick heuristics are used, each only on boards that it suits.
  std::vector<HeuristicChoice> heuristics;
  std::optional<std::string> moves;
  ResultStyle style;
};

// Prints for each board whether it is solvable, its heuristic values, and whether the job's moves
// solve it.
absl::Status CheckBoards(BoardSource& source, const CheckJob& job, Solver& solver,
                         std::ostream& out);

// Prints the puzzle's moves, and how many positions those moves can solve.
void DescribePuzzle(const Instance& puzzle, ResultFormat format, Solver& solver, std::ostream& out);

}  // namespace taquin
