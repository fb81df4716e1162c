#include <iostream>

#include "cli/framework/outputs.h"
#include "cli/framework/signals.h"
#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"
#include "cli/taquin/solve_job.h"
#include "formats/trace_writer.h"

namespace taquin {
namespace {

struct SolveCommand {
  Cluster* cluster = nullptr;
  BoardOrigin origin;
  PuzzleFlags puzzle_flags;
  SolveJob job;
  bool all = false;
  bool count = false;
  bool trace = false;
  bool full_trace = false;
  BuildResources resources{.threads = 0};
  ResultStyle style;
  const CLI::Option* width = nullptr;
  const CLI::App* parsed = nullptr;

  void Declare(CLI::App& command) {
    parsed = &command;
    AddBoardFlags(command, origin);
    AddAlgorithms(command, job.algorithms)->default_str("ida");
    auto* fsm = AddHeuristicAndMachine(command, job.request);
    AddParsed(command, "--duplicates", job.request.duplicates, ParseDuplicates,
              "Duplicate control of depth-first search, in place of --fsm")
        ->type_name("none|parent|ancestors|machine")
        ->excludes(fsm);
    command.add_flag("--all", all, "List every shortest solution");
    command.add_flag("--count", count, "Count every shortest solution, without the list");
    AddParsed(command, "--weight", job.request.weight, ParseWeight,
              "For ida and astar: accept a solution up to this many times the shortest")
        ->type_name("W");
    width = AddNumber(command, "--width", job.request.width, 1, kWidest,
                      "Boards that beam keeps at each depth (default: 10000)");
    AddSearchFlags(command, job.request);
    AddResources(command, resources);
    auto* file =
        command
            .add_option_function<std::string>(
                "--checkpoint", [this](const std::string& path) { job.options.checkpoint = path; },
                "Save progress here, and go on from it")
            ->type_name("FILE");
    AddParsed(command, "--checkpoint-interval", job.options.checkpoint_interval, ParseSeconds,
              "Seconds between saves (default: 1, or more if saving is slow)")
        ->type_name("S")
        ->needs(file);
    AddShare(command, job.options.share);
    AddChoice(command, "--format", style.format, kResultFormatNames, "Output format");
    AddNotation(command, style.notation);
    command.add_flag("--show", style.show_steps, "Show the board or state after each move");
    command.add_flag("--trace", trace, "Print each move tried and each goal check (iddfs, dfs)");
    command.add_flag(
        "--full-trace", full_trace,
        "Print each bound, node and pruned move, with the word that forbade it (ida, iddfs)");
    AddScrambleFlags(command, puzzle_flags, origin);
  }

  void NoteIdleFlags(Reporter& reporter) const {
    const auto none_uses = [&](const auto& uses) {
      return !job.algorithms.empty() && std::ranges::none_of(job.algorithms, uses);
    };
    const auto takes_machine = [&](Algorithm algorithm) {
      return Request{.algorithm = algorithm, .limits = job.request.limits}.ControlsDuplicates();
    };
    const std::string name = job.algorithms.empty() ? "" : kAlgorithmNames[job.algorithms[0]];
    if (!NameOf(job.request.duplicates).empty() && none_uses(takes_machine))
      reporter.Note(
          name +
          " keeps the positions that it has met, and so takes no machine; --fsm has no effect");
    if (!job.request.heuristic.is_auto() && none_uses(UsesHeuristic))
      reporter.Note(name + " is a blind search; --heuristic has no effect");
  }

  absl::Status Run(Program& program) {
    TAQUIN_RETURN_IF_ERROR(
        CheckReplacesNoInput(*parsed, "--checkpoint", job.options.checkpoint.value_or("")));
    origin.options.notation = style.notation;
    origin.options.seconds = job.request.limits.seconds;
    job.request.threads = resources.threads;  // Without --threads, each rank uses its own cores.
    if (resources.threads == 0) resources.threads = AvailableThreads();
    if (all || count) job.request.solutions = count ? Solutions::kCount : Solutions::kList;
    if (width->count() > 0 && std::ranges::count(job.algorithms, Algorithm::kBeam) == 0)
      return BadInput("--width is for --algorithm beam");
    if (style.show_steps && style.format != ResultFormat::kText)
      return BadInput("--show is for --format text");
    TAQUIN_RETURN_IF_ERROR(CompleteOrigin(puzzle_flags, program, origin));
    if (puzzle_flags.words_only()) job.request.duplicates = WordsOnly(job.request.duplicates);
    // A trace refuses the algorithms that take no machine, and a note should not precede that.
    if (!trace && !full_trace) NoteIdleFlags(program.reporter());
    std::ostream& traces = style.format == ResultFormat::kText ? program.out() : std::clog;
    const MoveSpace& moves = *origin.puzzle->moves();
    TraceWriter tracer(traces, moves, full_trace);
    if (trace && full_trace) return BadInput("give --trace or --full-trace, not both");
    if (trace || full_trace)
      std::tie(job.request.tracer, job.traced_moves) = std::pair(&tracer, &moves);
    TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
    Solver solver = SolverFor(program, resources, cluster);
    std::optional<SaveOnInterrupt> saver;
    if (job.options.checkpoint) saver.emplace([&] { solver.SaveCheckpoint().IgnoreError(); });
    ResultWriter writer(style, program.out());
    return SolveBoards(source, job, solver, writer, program.reporter());
  }
};

}  // namespace

void AddSolveCommand(Program& program, Cluster* cluster) {
  program.Add("solve", "Find shortest solutions, or good ones quickly", nullptr,
              SolveCommand{cluster});
}

}  // namespace taquin
