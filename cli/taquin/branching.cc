#include <sstream>

#include "benchmarks/reports/branching_report.h"
#include "cli/framework/table_flags.h"
#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"
#include "fsmgen/machine_summary.h"
#include "solver/domain.h"

namespace taquin {
namespace {

struct BranchingCommand {
  BranchingRequest request;
  std::vector<Size> sizes;
  PuzzleFlags puzzle_flags;
  const CLI::Option* machines = nullptr;
  int depth = -1;
  bool by_depth = false;
  BuildResources resources;
  TableFlags output;

  void Declare(CLI::App& command) {
    AddList(command, "--size", sizes, ParseSize, "Board sizes, like 3x3,4x4");
    puzzle_flags.Declare(command, {})
        ->description(absl::StrCat(kPuzzleNames, ", or a definition file; several, with commas"));
    machines =
        AddNames(
            command, "--fsm", request.machines, MachineChoice::Named, &MachineChoice::name,
            "Machines: depths, budgets of minimal states like states=30k, files, parent or none")
            ->default_str(kUsualMachines);
    puzzle_flags.DeclareWordsOnly(command);
    puzzle_flags.DeclareFrom(command, request.from);
    AddNumber(command, "--depth", depth, 0, 400,
              "Last depth to show, and to count boards to (default: 25, or 12 with --puzzle)");
    command.add_flag("--by-depth", by_depth,
                     "Give only a row for each machine and depth, counted from one position");
    AddResources(command, resources);
    output.Declare(command);
  }

  absl::StatusOr<std::vector<BranchingRequest>> EachRequest(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<AnyPuzzle> puzzles, puzzle_flags.LoadEach(program));
    std::vector<BranchingRequest> requests;
    for (const Size size : sizes) {
      TAQUIN_ASSIGN_OR_RETURN(requests.emplace_back(request).puzzle, AnyPuzzle()->WithGoal({size}));
    }
    for (const AnyPuzzle& puzzle : puzzles) {
      BranchingRequest& one = requests.emplace_back(request);
      TAQUIN_ASSIGN_OR_RETURN(one.puzzle, puzzle->WithGoal({}));
      if (machines->count() == 0) {
        one.machines = DomainOf(one.puzzle).UsualMachines(one.puzzle);
        // Parent pruning is the baseline that makes different puzzles comparable.
        if (sizes.size() + puzzles.size() > 1 && one.machines.front() != MachineChoice::Parent())
          one.machines.insert(one.machines.begin(), MachineChoice::Parent());
      }
      for (MachineChoice& each : one.machines)
        each = puzzle_flags.words_only() ? each.WordsOnly() : each;
    }
    if (requests.empty()) return BadInput("--size is required, or --puzzle");
    return requests;
  }

  absl::Status Run(Program& program) {
    if (depth >= 0) request.depth = depth;
    const bool both = output.format == TableFormat::kText && !by_depth && output.columns.empty();
    request.by_depth = both || by_depth;
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<BranchingRequest> requests, EachRequest(program));
    const bool several = requests.size() > 1;
    Table table = by_depth ? DepthTable(several) : Table{MachineColumns(), {}};
    TAQUIN_RETURN_IF_ERROR(output.Chosen(table).status());
    Solver solver = SolverFor(program, resources);
    std::ostringstream wide_tables;
    for (const BranchingRequest& one : requests) {
      TAQUIN_ASSIGN_OR_RETURN(const BranchingReport report, ReportBranching(one, solver));
      std::ranges::copy((by_depth ? report.by_depth : report.machines).rows,
                        std::back_inserter(table.rows));
      if (!both) continue;
      wide_tables << '\n' << (several ? BlankRecipe(one.puzzle).PuzzleName() + '\n' : "");
      WriteTable(report.by_depth_wide, output.format, wide_tables);
    }
    TAQUIN_RETURN_IF_ERROR(output.Write(table, program));
    program.out() << wide_tables.str();
    return absl::OkStatus();
  }
};

}  // namespace

void AddBranchingCommand(Program& program) {
  program.Add<BranchingCommand>("branching", "Compare the branching factors of machines");
}

}  // namespace taquin
