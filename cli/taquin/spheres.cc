#include "benchmarks/reports/sphere_report.h"
#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"

namespace taquin {
namespace {

struct SpheresCommand {
  ReadOptions target;
  PuzzleFlags puzzle_flags;
  Limits limits{.memory = AvailableMemory() / 2};
  std::string from;
  int farthest = 10;
  TableFormat format = TableFormat::kText;

  void Declare(CLI::App& command) {
    AddGoalFlags(command, target);
    command.get_option("--size")->description("Board size");
    puzzle_flags.Declare(command, {"--size"});
    puzzle_flags.DeclareFrom(command, from);
    AddNumber(command, "--depth,--max-depth", limits.max_depth, 0, INT_MAX,
              "The last distance (default: all)");
    AddNumber(command, "--farthest", farthest, 0, INT_MAX,
              "How many of the farthest boards to list (default: 10)");
    AddMemory(command, limits.memory);
    AddTableFormat(command, format);
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const Instance puzzle, puzzle_flags.LoadWithGoal(program, target));
    TAQUIN_ASSIGN_OR_RETURN(const Spheres spheres,
                            DomainOf(puzzle).survey().CountSpheres(puzzle, from, limits, farthest));
    return WriteSpheres(spheres, puzzle.moves(), format, program.out());
  }
};

}  // namespace

void AddSpheresCommand(Program& program) {
  program.Add<SpheresCommand>("spheres", "Count the boards by the moves that they need");
}

}  // namespace taquin
