#include <iostream>

#include "benchmarks/solve_job.h"
#include "cli/commands.h"
#include "cli/flags.h"
#include "engine/io/trace_writer.h"

namespace taquin {
namespace {

struct SolveCommand {
  BoardOrigin origin;
  SolveJob job{.settings = {.heuristic = "auto"}};
  bool all = false;
  bool count = false;
  bool trace = false;
  BuildResources resources;
  ResultStyle style;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    AddAlgorithms(command, job.algorithms)->default_str("ida");
    command
        .add_option("--heuristic", job.settings.heuristic,
                    absl::StrCat("auto (the default), ", kHeuristicHelp))
        ->type_name("NAME");
    auto* fsm = command
                    .add_option("--fsm", job.settings.fsm,
                                "The machine (default: a depth that suits the size)")
                    ->type_name("DEPTH|FILE|none");
    AddParsed(command, "--duplicates", job.settings.fsm, MachineForControl,
              "Duplicate control of depth-first search, in place of --fsm")
        ->type_name("none|parent|ancestors|machine")
        ->excludes(fsm);
    command.add_flag("--all", all, "List every shortest solution");
    command.add_flag("--count", count, "Count every shortest solution, without the list");
    AddSearchFlags(command, job.settings);
    AddResources(command, resources);
    AddChoice(command, "--format", style.format, kResultFormatNames, "Output format");
    AddNotation(command, style.notation);
    command.add_flag("--show", style.show_steps, "Draw the board after each move");
    command.add_flag("--trace", trace, "Print each move tried and each goal check (iddfs, dfs)");
  }

  absl::Status Run(Program& program) {
    origin.options.reporter = resources.reporter = &program.reporter();
    job.settings.threads = resources.threads;
    if (all || count) job.settings.solutions = count ? Solutions::kCount : Solutions::kList;
    if (style.show_steps && style.format != ResultFormat::kText)
      return BadInput("--show is for --format text");
    TraceWriter tracer(style.format == ResultFormat::kText ? program.out() : std::clog);
    if (trace) job.settings.tracer = &tracer;
    TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
    Runner runner(Cache::Default(), resources);
    ResultWriter writer(style, program.out());
    return SolveBoards(source, job, runner, writer, program.reporter());
  }
};

}  // namespace

void AddSolveCommand(Program& program) {
  program.Add<SolveCommand>("solve", "Find shortest solutions");
}

}  // namespace taquin
