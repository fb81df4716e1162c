#include "benchmarks/experiment.h"
#include "cli/commands.h"
#include "cli/flags.h"

namespace taquin {
namespace {

struct CompareCommand {
  BoardOrigin origin;
  Experiment experiment;
  BuildResources resources;
  TableFormat format = TableFormat::kText;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    AddAlgorithms(command, experiment.algorithms);
    command.add_option("--heuristic", experiment.settings.heuristic, kHeuristicHelp);
    AddNames(command, "--fsm", experiment.machines, "Machines: depths, files or none");
    AddSearchFlags(command, experiment.settings);
    AddMemory(command, resources.memory);
    AddTableFormat(command, format);
  }

  absl::Status Run(Program& program) {
    origin.options.reporter = resources.reporter = &program.reporter();
    TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
    TAQUIN_ASSIGN_OR_RETURN(experiment.instances, source.ReadAll());
    Runner runner(Cache::Default(), resources);
    TAQUIN_ASSIGN_OR_RETURN(const Table table, RunExperiment(experiment, runner));
    WriteTable(table, format, program.out());
    return absl::OkStatus();
  }
};

}  // namespace

void AddCompareCommand(Program& program) {
  program.Add<CompareCommand>("compare",
                              "Run boards under several searches and tabulate the nodes");
}

}  // namespace taquin
