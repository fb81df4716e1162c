#include <iostream>

#include "benchmarks/jobs/solve_job.h"
#include "cli/commands.h"
#include "cli/flags.h"
#include "engine/io/trace_writer.h"

namespace taquin {
namespace {

struct SolveCommand {
  BoardOrigin origin;
  SolveJob job;
  bool all = false;
  bool count = false;
  bool trace = false;
  BuildResources resources{.threads = 0};
  ResultStyle style;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    AddAlgorithms(command, job.algorithms)->default_str("ida");
    auto* fsm = AddHeuristicAndMachine(command, job.settings);
    AddParsed(command, "--duplicates", job.settings.fsm, MachineForControl,
              "Duplicate control of depth-first search, in place of --fsm")
        ->type_name("none|parent|ancestors|machine")
        ->excludes(fsm);
    command.add_flag("--all", all, "List every shortest solution");
    command.add_flag("--count", count, "Count every shortest solution, without the list");
    AddSearchFlags(command, job.settings);
    AddResources(command, resources);
    auto* file =
        command.add_option("--checkpoint", job.checkpoint, "Save progress here, and go on from it")
            ->type_name("FILE");
    AddParsed(command, "--checkpoint-interval", job.checkpoint_interval, ParseSeconds,
              "Seconds between saves (default: 1, or more if saving is slow)")
        ->type_name("S")
        ->needs(file);
    AddShare(command, job.ranks);
    AddChoice(command, "--format", style.format, kResultFormatNames, "Output format");
    AddNotation(command, style.notation);
    command.add_flag("--show", style.show_steps, "Draw the board after each move");
    command.add_flag("--trace", trace, "Print each move tried and each goal check (iddfs, dfs)");
  }

  absl::Status Run(Program& program) {
    origin.options.reporter = resources.reporter = &program.reporter();
    job.settings.threads = resources.threads;  // Without --threads, each rank uses its own cores.
    if (resources.threads == 0) resources.threads = AvailableThreads();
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

void AddSolveCommand(Program& program, Cluster* cluster) {
  program.Add("solve", "Find shortest solutions", nullptr,
              SolveCommand{.job = {.settings = {.heuristic = "auto"}, .ranks = {cluster}}});
}

}  // namespace taquin
