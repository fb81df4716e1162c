#include <random>

#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"

namespace taquin {
namespace {

struct ScrambleCommand {
  ReadOptions target;
  PuzzleFlags puzzle_flags;
  int count = 1;
  int seed = static_cast<int>(std::random_device()() % 1'000'000);
  int walk = -1;

  void Declare(CLI::App& command) {
    AddGoalFlags(command, target);
    command.get_option("--size")->description("Board size");
    puzzle_flags.Declare(command, {"--size"});
    AddNumber(command, "--count", count, 1, INT_MAX, "How many boards (default: 1)");
    AddNumber(command, "--seed", seed, 0, INT_MAX,
              "The same seed gives the same boards (default: a new one)");
    AddNumber(command, "--walk", walk, 0, INT_MAX,
              "Random moves from the goal (default: uniform over solvable boards)");
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const Instance puzzle, puzzle_flags.LoadWithGoal(program, target));
    const Survey::Scrambling how = {static_cast<uint64_t>(seed),
                                    walk < 0 ? std::nullopt : std::optional(walk),
                                    !target.goal.empty()};
    TAQUIN_ASSIGN_OR_RETURN(const Survey::Scrambles scrambles,
                            DomainOf(puzzle).survey().Scramble(puzzle, how));
    std::ostream& out = program.out() << "# seed: " << seed << '\n' << scrambles.header;
    for (int i = 0; i < count && out; ++i) out << scrambles.next() << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddScrambleCommand(Program& program) {
  program.Add<ScrambleCommand>("scramble", "Make random solvable boards");
}

}  // namespace taquin
