#pragma once

#include "cli/framework/terminal_reporter.h"
#include "formats/result_writer.h"
#include "solver/solver.h"

namespace taquin {

struct SolveJob {
  Request request;
  // Each board is solved by each. If there are none, a course file's letter chooses, or else the
  // request.
  std::vector<Algorithm> algorithms;
  const MoveSpace* traced_moves = nullptr;  // those whose names a trace prints
  JobOptions options;
};

// Solves every board and writes each result as it comes. A bad board is reported and passed over.
// The status, which then has no message, tells the worst that happened.
absl::Status SolveBoards(BoardSource& source, const SolveJob& job, Solver& solver,
                         ResultWriter& writer, TerminalReporter& reporter);

}  // namespace taquin
