#include "cli/taquin/check_job.h"
#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"

namespace taquin {
namespace {

struct CheckCommand {
  BoardOrigin origin;
  PuzzleFlags puzzle_flags;
  CheckJob job;
  BuildResources resources;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    AddHeuristics(command, job.heuristics,
                  "Heuristics to evaluate (default: those that need no tables)");
    command
        .add_option_function<std::string>(
            "--moves", [this](const std::string& text) { job.moves = text; },
            "Moves to try on the board")
        ->type_name("MOVES");
    AddNotation(command, job.style.notation);
    AddResources(command, resources);
    AddChoice(command, "--format", job.style.format, kResultFormatNames, "Output format")
        ->type_name("text|json|csv");
    AddScrambleFlags(command, puzzle_flags, origin);
  }

  absl::Status Run(Program& program) {
    origin.options.notation = job.style.notation;
    TAQUIN_RETURN_IF_ERROR(CompleteOrigin(puzzle_flags, program, origin));
    Solver solver = SolverFor(program, resources);
    if (!origin.puzzle.on_board() && origin.file.empty() && origin.board.empty() &&
        origin.set.empty() && !job.moves) {
      TAQUIN_ASSIGN_OR_RETURN(const Instance puzzle, origin.puzzle->WithGoal(origin.options));
      DescribePuzzle(puzzle, job.style.format, solver, program.out());
      return absl::OkStatus();
    }
    TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
    return CheckBoards(source, job, solver, program.out());
  }
};

}  // namespace

void AddCheckCommand(Program& program) {
  program.Add<CheckCommand>("check", "Show solvability and heuristic values, and try moves");
}

}  // namespace taquin
