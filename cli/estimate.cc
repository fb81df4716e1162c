#include "benchmarks/jobs/estimate_job.h"
#include "cli/commands.h"
#include "cli/flags.h"

namespace taquin {
namespace {

struct EstimateCommand {
  BoardOrigin origin;
  EstimateJob job{.settings = {.heuristic = "auto"}};
  BuildResources resources;
  TableFormat format = TableFormat::kText;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    AddChoice(command, "--algorithm", job.settings.algorithm, kAlgorithmNames, "The search")
        ->type_name("ida|iddfs");
    AddHeuristicAndMachine(command, job.settings);
    AddNumber(command, "--bound", job.bound, 0, 400, "Only the iteration with this bound");
    AddNumber(command, "--samples", job.samples, 1, 1'000'000,
              "Nodes kept for each depth and cost (default: 1500)");
    AddNumber(command, "--seed", job.seed, 0, INT_MAX, "Seed of the sampling (default: 1)");
    AddResources(command, resources);
    AddTableFormat(command, format);
  }

  absl::Status Run(Program& program) {
    origin.options.reporter = resources.reporter = &program.reporter();
    job.settings.threads = resources.threads;
    TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<Instance> instances, source.ReadAll());
    Runner runner(Cache::Default(), resources);
    TAQUIN_ASSIGN_OR_RETURN(const Table table, EstimateBoards(instances, job, runner));
    WriteTable(table, format, program.out());
    return absl::OkStatus();
  }
};

}  // namespace

void AddEstimateCommand(Program& program) {
  program.Add<EstimateCommand>("estimate", "Predict the size and time of IDA* iterations");
}

}  // namespace taquin
