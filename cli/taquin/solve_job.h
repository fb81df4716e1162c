#pragma once

#include "cli/framework/terminal_reporter.h"
#include "formats/result_writer.h"
#include "solver/solver.h"

namespace taquin {

struct SolveJob {
  Request request;
  // Every board is solved by each of these algorithms. If the list is empty, the board's
  // Instance::algorithm_letter chooses, or else `request`.
  std::vector<Algorithm> algorithms;
  // The moves whose names a trace prints; null without a trace.
  const MoveSpace* traced_moves = nullptr;
  JobOptions options;
};

// Solves every board and writes each result as it comes. An invalid board is reported and skipped.
// Invalid boards and limits give a status without a message, for the worst such outcome.
absl::Status SolveBoards(BoardSource& source, const SolveJob& job, Solver& solver,
                         ResultWriter& writer, TerminalReporter& reporter);

}  // namespace taquin
