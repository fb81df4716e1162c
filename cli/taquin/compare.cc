#include "benchmarks/compare/experiment.h"
#include "benchmarks/compare/tabulate.h"
#include "cli/framework/outputs.h"
#include "cli/framework/table_flags.h"
#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"

namespace taquin {
namespace {

struct CompareCommand {
  Cluster* cluster = nullptr;
  BoardOrigin origin;
  std::vector<std::string> files;
  std::vector<std::string> sets;
  PuzzleFlags puzzle_flags;
  Experiment experiment;
  const CLI::Option* algorithms = nullptr;
  const CLI::Option* machines = nullptr;
  BuildResources resources;
  const CLI::Option* heuristics = nullptr;
  TableFlags output;
  const CLI::App* parsed = nullptr;

  void Declare(CLI::App& command) {
    parsed = &command;
    command.add_option("FILE", files, "Files of boards, or - for standard input")->type_name("");
    AddList(command, "--set", sets, std::identity(), kSetHelp);
    AddReadingFlags(command, origin);
    algorithms =
        AddAlgorithms(command, experiment.algorithms)
            ->default_str(
                "bfs,iddfs,ida; with --puzzle the first two, or beside --heuristic the last");
    heuristics = AddHeuristics(command, experiment.heuristics, HeuristicHelp());
    machines =
        AddNames(
            command, "--fsm", experiment.controls, ControlNamed, NameOf,
            "Machines: depths, budgets of minimal states like states=30k, files, parent, none, or "
            "ancestors for iddfs")
            ->default_str(kUsualMachines);
    AddList(command, "--threads", experiment.threads, ParseThreads, "Thread counts")
        ->default_str("1");
    AddList(command, "--weight", experiment.weights, ParseWeight, "Weights of ida and astar")
        ->default_str("1");
    AddList(command, "--width", experiment.widths, WholeNumber{1, kWidest}, "Widths of beam")
        ->default_str("10000");
    AddNumber(command, "--repeats", experiment.repeats, 1, 10'000,
              "Runs of each search, for median and spread (default: 1)");
    AddSearchFlags(command, experiment.settings);
    command.get_option("--direction")
        ->description("Search from the start, the goal or the easier (default: forward)");
    command.get_option("--time-limit")
        ->description(absl::StrCat("Seconds for one search (default: no limit for ida and beam, ",
                                   "10 for anytime, else ", kBaselineSeconds, ")"));
    AddMemory(command, resources.memory);
    AddShare(command, experiment.share);
    command.add_option("--label", experiment.label, "Text for a first column")->type_name("TEXT");
    command
        .add_option("--out", experiment.folder,
                    "Keep results in this folder, and go on from what it holds")
        ->type_name("DIR");
    command.add_flag("--distinct", experiment.distinct,
                     "Count the distinct boards of each last completed iteration");
    output.Declare(command);
    AddScrambleFlags(command, puzzle_flags, origin);
  }

  absl::Status Run(Program& program) {
    for (const char* name : kResultFiles) {
      if (!experiment.folder.empty())
        TAQUIN_RETURN_IF_ERROR(CheckReplacesNoInput(*parsed, "--out", experiment.folder / name));
    }
    experiment.command = program.arguments();
    experiment.columns = output.columns;
    origin.options.seconds = experiment.settings.limits.seconds;
    TAQUIN_RETURN_IF_ERROR(output.Chosen(Summarise(experiment, {})).status());
    TAQUIN_RETURN_IF_ERROR(CompleteOrigin(puzzle_flags, program, origin));
    const Experiment usual = Experiment::Usual(origin.puzzle->WithGoal({}).value_or(Instance()),
                                               heuristics->count() > 0);
    if (algorithms->count() == 0) experiment.algorithms = usual.algorithms;
    if (machines->count() == 0) experiment.controls = usual.controls;
    if (heuristics->count() == 0) experiment.heuristics = usual.heuristics;
    for (DuplicateControl& control : experiment.controls)
      control = puzzle_flags.words_only() ? WordsOnly(control) : control;
    for (const BoardOrigin& each : EachOrigin(origin, files, sets)) {
      TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(each));
      TAQUIN_ASSIGN_OR_RETURN(std::vector<Instance> instances, source.ReadAll());
      experiment.sets.push_back(
          {each.board.empty() ? source.name() : "board", std::move(instances)});
    }
    Solver solver = SolverFor(program, resources, cluster);
    Table summary;
    absl::Status status = RunExperiment(std::move(experiment), solver, summary);
    if (!summary.rows.empty()) status.Update(output.Write(summary, program));
    return status;
  }
};

}  // namespace

void AddCompareCommand(Program& program, Cluster* cluster) {
  program.Add("compare", "Run boards under several searches and tabulate the nodes", nullptr,
              CompareCommand{cluster});
}

}  // namespace taquin
