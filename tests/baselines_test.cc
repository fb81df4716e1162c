#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/solve.h"
#include "engine/tiles/spheres.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(Baselines, AllOptimalSearchesAgree) {
  Scrambler scrambler(10);
  std::vector<Board> goals = {{{3, 3}, {1, 2, 1, 3, 0, 4, 2, 5, 1}},
                              {{4, 2}, {1, 1, 1, 2, 2, 2, 3, 0}}};
  for (const Size size : {Size{2, 2}, {1, 6}, {3, 2}, {3, 3}, {2, 5}, {4, 4}, {5, 5}, {7, 6}}) {
    std::ranges::copy(TestGoals(size), std::back_inserter(goals));
  }
  for (const Board& goal : goals) {
    const Heuristic conflicts = LinearConflict(goal);
    const Machine* machine = &TestMachine({4, 4}, 10);
    for (const int steps : {0, 1, 6, 11}) {
      const Puzzle puzzle = {scrambler.Walk(goal, steps), goal};
      const int distance =
          TrueDistances(goal, std::min(steps, 6)).contains(puzzle.start.tiles)
              ? TrueDistances(goal, 6).at(puzzle.start.tiles)
              : static_cast<int>(
                    Solve(puzzle, {.algorithm = Algorithm::kBfs}).value().moves.size());
      for (const SolveOptions& options :
           std::vector<SolveOptions>{{.algorithm = Algorithm::kBfs},
                                     {.algorithm = Algorithm::kBidirectionalBfs},
                                     {.algorithm = Algorithm::kAStar},
                                     {.algorithm = Algorithm::kAStar, .heuristic = &conflicts},
                                     {.heuristic = &conflicts, .machine = machine},
                                     {.algorithm = Algorithm::kIddfs},
                                     {.algorithm = Algorithm::kIddfs, .machine = machine},
                                     {.algorithm = Algorithm::kIddfs, .skip_ancestors = true}}) {
        EXPECT_EQ(Solve(puzzle, options).value().moves.size(), distance)
            << kAlgorithmNames[options.algorithm] << ToString(puzzle.start);
      }
    }
  }
}

TEST(Baselines, PlainAndBatchedIddfsCountAlike) {
  const Puzzle puzzle = SetInstances("graded")[13].puzzle;
  Tracer<Move> silent;
  for (const int depth : {0, 2, 10}) {
    SolveOptions options = {.algorithm = Algorithm::kIddfs, .machine = &TestMachine({4, 4}, depth)};
    const NodeCounts batched = Solve(puzzle, options).value().completed;
    options.tracer = &silent;
    EXPECT_EQ(Solve(puzzle, options).value().completed, batched);
  }
}

TEST(Baselines, DepthFirstSearchSolvesButNotShortest) {
  const Puzzle puzzle = {{{3, 3}, {8, 6, 7, 2, 5, 4, 3, 0, 1}}, MakeGoal({3, 3}, GoalKind::kLast)};
  EXPECT_GT(Solve(puzzle, {.algorithm = Algorithm::kDfs}).value().moves.size(), 31U);
  SolveOptions limited = {.algorithm = Algorithm::kDfs,
                          .machine = &TestMachine({3, 3}, 14),
                          .limits = {.max_depth = 30}};
  EXPECT_EQ(Solve(puzzle, limited).value().limit, Limit::kDepth);
  limited.limits.max_depth = 32;
  EXPECT_EQ(Solve(puzzle, limited).value().moves.size(), 31U);
}

TEST(Baselines, StopWithinTheMemoryLimit) {
  const Puzzle puzzle = SetInstances("korf100")[0].puzzle;
  for (const Algorithm algorithm :
       {Algorithm::kBfs, Algorithm::kBidirectionalBfs, Algorithm::kAStar, Algorithm::kDfs}) {
    const SearchResult result =
        Solve(puzzle, {.algorithm = algorithm, .limits = {.memory = 4 << 20}}).value();
    EXPECT_EQ(result.limit, Limit::kMemory);
    EXPECT_THAT(result.peak_bytes, testing::AllOf(testing::Gt(1 << 20), testing::Le(4 << 20)));
    EXPECT_LE(result.lower_bound, 57);
  }
}

TEST(Spheres, MatchThePublishedCounts) {
  const Spheres small = CountSpheres(MakeGoal({3, 3}, GoalKind::kLast), {});
  const Spheres large = CountSpheres(MakeGoal({4, 4}, GoalKind::kFirst), {.max_depth = 18});
  EXPECT_EQ(small.boards.size(), 32U);
  for (const auto& row : DataRows("spheres.txt")) {
    const size_t depth = std::stoul(row[1]);
    if (row[0] == "4x4" && depth > 18) continue;
    EXPECT_EQ((row[0] == "3x3" ? small : large).boards.at(depth), std::stoul(row[2]));
  }
}

// OEIS A151944.
TEST(Spheres, EndAtTheLongestSolutions) {
  for (const auto& [size, longest] :
       {std::pair(Size{2, 2}, 6), {{3, 2}, 21}, {{4, 2}, 36}, {{5, 2}, 55}}) {
    const Board goal = MakeGoal(size, GoalKind::kLast);
    const Spheres spheres = CountSpheres(goal, {}, 1);
    EXPECT_EQ(spheres.boards.size(), longest + 1);
    EXPECT_EQ(Solve({spheres.farthest.at(0), goal}, {.algorithm = Algorithm::kAStar})
                  .value()
                  .moves.size(),
              longest);
  }
}

}  // namespace
}  // namespace taquin
