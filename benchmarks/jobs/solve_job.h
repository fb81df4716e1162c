#pragma once

#include "benchmarks/cluster/run_many.h"
#include "benchmarks/run/board_source.h"
#include "engine/io/result_writer.h"
#include "engine/io/terminal_reporter.h"

namespace taquin {

struct SolveJob {
  RunSettings settings;
  // Each board is solved by each. If there are none, a course file's letter chooses, or else IDA*.
  std::vector<Algorithm> algorithms;
  std::filesystem::path checkpoint;
  std::optional<double> checkpoint_interval;
  Ranks ranks;
};

// Solves every board and writes each result as it comes. A bad board is reported and passed over.
// The status, which then has no message, tells the worst that happened.
absl::Status SolveBoards(BoardSource& source, const SolveJob& job, Runner& runner,
                         ResultWriter& writer, TerminalReporter& reporter);

}  // namespace taquin
