#include "engine/tiles/scramble.h"

#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"
#include "solver/permutation/puzzle_scrambler.h"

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
    puzzle_flags.Declare(command, {"--size", "--goal"});
    AddNumber(command, "--count", count, 1, INT_MAX, "How many boards (default: 1)");
    AddNumber(command, "--seed", seed, 0, INT_MAX,
              "The same seed gives the same boards (default: a new one)");
    AddNumber(command, "--walk", walk, 0, INT_MAX,
              "Random moves from the goal (default for tiles: uniform over solvable boards)");
  }

  absl::Status WriteWalks(const PermutationPuzzle& puzzle, std::ostream& out) const {
    if (walk < 1 || walk > PuzzleScrambler::kLongest)
      return BadInput("--puzzle needs a --walk of 1 to ", PuzzleScrambler::kLongest, " moves");
    TAQUIN_ASSIGN_OR_RETURN(PuzzleScrambler scrambler, PuzzleScrambler::Make(puzzle, seed));
    out << "# seed: " << seed << "\n# puzzle: " << puzzle.name() << '\n';
    for (int i = 0; i < count && out; ++i) out << scrambler.Walk(walk) << '\n';
    return absl::OkStatus();
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const auto puzzle, puzzle_flags.LoadUnlessSized(program));
    if (puzzle) return WriteWalks(*puzzle, program.out());
    TAQUIN_ASSIGN_OR_RETURN(const std::string goal_text, GoalFromFlag(target));
    TAQUIN_ASSIGN_OR_RETURN(const Board goal, ParseGoal(goal_text, *target.size));
    Scrambler scrambler(seed);
    std::ostream& out = program.out()
                        << "# seed: " << seed << "\n# goal: " << DescribeGoal(goal) << '\n';
    if (goal.size.height == 1)
      out << ToString(goal.size) << '\n';  // One row could pass for a square.
    for (int i = 0; i < count && out; ++i)
      out << ToString(walk < 0 ? scrambler.Uniform(goal) : scrambler.Walk(goal, walk)) << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddScrambleCommand(Program& program) {
  program.Add<ScrambleCommand>("scramble", "Make random solvable boards");
}

}  // namespace taquin
