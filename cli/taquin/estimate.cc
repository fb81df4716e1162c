#include "cli/framework/table_flags.h"
#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"
#include "solver/estimate_job.h"

namespace taquin {
namespace {

struct EstimateCommand {
  BoardOrigin origin;
  PuzzleFlags puzzle_flags;
  EstimateJob job;
  const CLI::Option* algorithm = nullptr;
  BuildResources resources;
  TableFlags output;

  void Declare(CLI::App& command) {
    AddBoardFlags(command, origin);
    algorithm =
        AddChoice(command, "--algorithm", job.request.algorithm, kAlgorithmNames, "The search")
            ->type_name("ida|iddfs")
            ->default_str("ida, or iddfs with --puzzle and no --heuristic");
    AddHeuristicAndMachine(command, job.request);
    AddDirection(command, job.request);
    AddNumber(command, "--bound", job.bound, 0, kMostCost, "Only the iteration with this bound");
    AddNumber(command, "--samples", job.samples, 1, 1'000'000,
              "Nodes kept for each depth and cost (default: 1500)");
    AddNumber(command, "--seed", job.seed, 0, INT_MAX, "Seed of the sampling (default: 1)");
    AddResources(command, resources);
    output.Declare(command);
    AddScrambleFlags(command, puzzle_flags, origin);
  }

  absl::Status Run(Program& program) {
    TAQUIN_RETURN_IF_ERROR(CompleteOrigin(puzzle_flags, program, origin));
    if (algorithm->count() == 0 && !origin.puzzle.on_board() && job.request.heuristic.is_auto())
      job.request.algorithm = Algorithm::kIddfs;
    if (puzzle_flags.words_only()) job.request.duplicates = WordsOnly(job.request.duplicates);
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<Instance> instances, ReadBoards(origin));
    Solver solver = SolverFor(program, resources);
    TAQUIN_ASSIGN_OR_RETURN(const Table table, EstimateBoards(instances, job, solver));
    return output.Write(table, program);
  }
};

}  // namespace

void AddEstimateCommand(Program& program) {
  program.Add<EstimateCommand>("estimate", "Predict the size and time of IDA* iterations");
}

}  // namespace taquin
