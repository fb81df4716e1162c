#pragma once

#include "formats/result_writer.h"
#include "solver/solver.h"

namespace taquin {

struct CheckJob {
  // The default three are left out for a board that they do not suit.
  std::vector<HeuristicChoice> heuristics;
  std::optional<std::string> moves;
  ResultStyle style;
};

// Says of each board whether it is solvable, its heuristic values, and whether the moves solve it.
absl::Status CheckBoards(BoardSource& source, const CheckJob& job, Solver& solver,
                         std::ostream& out);

// Its moves, and how many positions they can solve.
void DescribePuzzle(const Instance& puzzle, ResultFormat format, Solver& solver, std::ostream& out);

}  // namespace taquin
