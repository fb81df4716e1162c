#include "engine/fsm/branching.h"
#include "engine/search/distinct.h"
#include "engine/taquin.h"
#include "engine/tiles/goal.h"
#include "fsmgen/generate.h"
#include "fsmgen/verify/tiles/coverage.h"
#include "fsmgen/verify/tiles/proof.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(Budget, LosesNoBoardOf3x3OrSmaller) {
  for (const Size size : {Size{3, 3}, {4, 2}, {2, 2}, {4, 1}}) {
    for (const uint64_t states : {1, 5, 40, 300, 2000}) {
      SCOPED_TRACE(absl::StrCat(ToString(size), " ", states));
      const Machine machine = GenerateMachine({.size = size, .max_states = states}).value();
      EXPECT_LE(machine.rows(), states);
      EXPECT_TRUE(machine.info().proven && verify::ProveWords(machine.words(), kMoves).order);
      EXPECT_FALSE(verify::FindTableMismatch(machine));
      if (states < 40) continue;
      const verify::Coverage coverage = verify::CheckCoverage(machine, size, std::nullopt).value();
      EXPECT_TRUE(coverage.exhaustive && !coverage.lost);
    }
  }
}

TEST(Budget, BeatsADepthWithFewerStatesAndGivesTheSameBytesOnAnyThreads) {
  const Machine& whole = TestMachine({5, 5}, 12);
  const MachineSpec spec = {.size = {5, 5}, .max_states = whole.rows() * 9 / 10};
  const Machine machine = GenerateMachine(spec, {.threads = 1}).value();
  EXPECT_LT(MeasureBranching(machine, spec.size)->limit, MeasureBranching(whole, spec.size)->limit);
  EXPECT_EQ(GenerateMachine(spec, {.threads = 3})->Hash(), machine.Hash());
}

TEST(Budget, ALargeOneTakesEveryWordOfItsDepth) {
  const Machine machine =
      GenerateMachine({.size = {4, 4}, .depth = 10, .max_states = 100'000}).value();
  EXPECT_TRUE(std::ranges::equal(machine.words(), TestMachine({4, 4}, 10).words()));
}

// Under a safe machine and a consistent heuristic, an iteration holds just the boards whose true
// distance plus estimate is within the bound.
TEST(Distinct, EqualsWhatBreadthFirstSearchFinds) {
  const Board goal = MakeGoal({3, 3}, GoalKind::kLast);
  const Puzzle puzzle = {{goal.size, {8, 6, 7, 2, 5, 4, 3, 0, 1}}, goal};
  const Heuristic manhattan = Manhattan(goal);
  const Heuristic blind = ZeroHeuristic(goal);
  const Distances truth = TrueDistances(puzzle.start);
  for (const auto& [heuristic, bound] : {std::pair(&manhattan, 29), {&blind, 3}, {&blind, 22}}) {
    uint64_t boards = 0;
    for (const auto& [tiles, distance] : truth)
      boards += distance + Estimate(*heuristic, {goal.size, tiles}) <= bound ? 1 : 0;
    const SearchTree tree = {puzzle, *heuristic, TestMachine({3, 3}, 8)};
    const Duplication exact = CountDistinctBoards(tree, bound, 3, {}).value();
    EXPECT_EQ(std::pair(exact.boards, exact.error), std::pair(boards, 0.0));
    const Duplication sketched = CountDistinctBoards(tree, bound, 1, {.memory = 1}).value();
    EXPECT_EQ(sketched.expanded, exact.expanded);
    EXPECT_NEAR(sketched.boards, boards, 3 * sketched.error * boards);
  }
}

}  // namespace
}  // namespace taquin
