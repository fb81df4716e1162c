#pragma once

#include "benchmarks/run/board_source.h"
#include "benchmarks/run/runner.h"
#include "engine/io/result_writer.h"

namespace taquin {

struct CheckJob {
  // The default three are left out for a board that they do not suit.
  std::vector<std::string> heuristics;
  std::optional<std::string> moves;
  ResultStyle style;
};

// Says of each board whether it is solvable, its heuristic values, and whether the moves solve it.
absl::Status CheckBoards(BoardSource& source, const CheckJob& job, Runner& runner,
                         std::ostream& out);

}  // namespace taquin
