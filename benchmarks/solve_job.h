#pragma once

#include "benchmarks/board_source.h"
#include "benchmarks/runner.h"
#include "engine/io/result_writer.h"
#include "engine/io/terminal_reporter.h"

namespace taquin {

// Solves every board and writes each result as it comes. A bad board is reported and passed over.
// The status, which then has no message, tells the worst that happened.
absl::Status SolveBoards(BoardSource& source, const RunSettings& settings, Runner& runner,
                         ResultWriter& writer, TerminalReporter& reporter);

}  // namespace taquin
