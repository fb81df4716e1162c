#include "benchmarks/solve_job.h"
#include "cli/commands.h"
#include "cli/flags.h"

namespace taquin {
namespace {

struct SolveCommand {
  BoardOrigin origin;
  RunSettings settings{.heuristic = "auto"};
  bool all = false;
  bool count = false;
  BuildResources resources;
  ResultFormat format = ResultFormat::kText;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    AddChoice(command, "--algorithm", settings.algorithm, kAlgorithmNames, "The search");
    command
        .add_option("--heuristic", settings.heuristic,
                    absl::StrCat("auto (the default), ", kHeuristicHelp))
        ->type_name("NAME");
    command.add_option("--fsm", settings.fsm, "The machine (default: a depth that suits the size)")
        ->type_name("DEPTH|FILE|none");
    command.add_flag("--all", all, "List every shortest solution");
    command.add_flag("--count", count, "Count every shortest solution, without the list");
    AddSearchFlags(command, settings);
    AddResources(command, resources);
    AddChoice(command, "--format", format, kResultFormatNames, "Output format");
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    settings.threads = resources.threads;
    if (all || count) settings.solutions = count ? Solutions::kCount : Solutions::kList;
    TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
    Runner runner(Cache::Default(), resources);
    ResultWriter writer(format, program.out());
    return SolveBoards(source, settings, runner, writer, program.reporter());
  }
};

}  // namespace

void AddSolveCommand(Program& program) {
  program.Add<SolveCommand>("solve", "Find shortest solutions");
}

}  // namespace taquin
