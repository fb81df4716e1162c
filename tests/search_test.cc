#include "engine/tiles/batch/ancestry.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/solve.h"
#include "fsmgen/compile.h"
#include "tests/support.h"

namespace taquin {
namespace {

// The signature: a change that only makes search faster leaves these counts as they are.
TEST(Signature, CompletedCountsOfKorfsBoardsOnEveryKernelAndThreadCount) {
  const auto truth = DataRows("korf100.txt");
  const std::vector<Instance> boards = SetInstances("korf100");
  for (const int id : {9, 12, 19, 30, 42, 55, 79, 94}) {
    const auto& row = truth[id - 1];
    for (const auto& [depth, column] : {std::pair(2, 3), std::pair(14, 5)}) {
      for (const KernelKind kernel : RunnableKernels()) {
        for (const int threads : {1, 3}) {
          SCOPED_TRACE(absl::StrCat(id, " ", depth, " ", kKernelNames[kernel], " ", threads));
          const SolveOptions options = {
              .machine = &TestMachine({4, 4}, depth), .kernel = kernel, .threads = threads};
          const SearchResult result = Solve(boards[id - 1].puzzle, options).value();
          EXPECT_EQ(result.kernel, kKernelNames[kernel]);
          EXPECT_EQ(result.moves.size(), std::stoul(row[1]));
          EXPECT_EQ(result.iterations.front().bound, std::stoi(row[2]));
          EXPECT_EQ(result.completed.expanded, std::stoul(row[column]));
          EXPECT_EQ(result.completed.generated, std::stoul(row[column + 1]));
        }
      }
    }
  }
}

TEST(Signature, ReferenceKernelGivesKorfsOwnCount) {
  const SolveOptions options = {.machine = &TestMachine({4, 4}, 2),
                                .kernel = KernelKind::kReference};
  EXPECT_EQ(Solve(SetInstances("korf100")[1].puzzle, options).value().nodes.generated + 1,
            15'300'442U);
}

TEST(Search, EveryKernelFindsTrueDistances) {
  Scrambler scrambler(5);
  for (const Size size : {Size{2, 2}, {5, 1}, {3, 2}, {2, 4}, {3, 3}}) {
    for (const Board& goal : TestGoals(size)) {
      const Distances truth = TrueDistances(goal);
      for (int trial = 0; trial < 12; ++trial) {
        const Board start = trial == 0 ? goal : scrambler.Uniform(goal);
        for (const KernelKind kernel : RunnableKernels()) {
          for (const Algorithm algorithm : {Algorithm::kIda, Algorithm::kIddfs}) {
            const SolveOptions options = {
                .algorithm = algorithm, .machine = &TestMachine(size, 12), .kernel = kernel};
            ASSERT_EQ(Solve({start, goal}, options).value().moves.size(), truth.at(start.tiles))
                << ToString(start);
          }
        }
      }
    }
  }
}

TEST(Search, KernelsAgreeOnLargerBoards) {
  Scrambler scrambler(6);
  for (const Size size : {Size{8, 2}, {3, 5}, {6, 3}, {5, 5}, {6, 5}, {7, 7}, {12, 12}}) {
    for (const Board& goal : TestGoals(size)) {
      for (const auto& [algorithm, steps] :
           {std::pair(Algorithm::kIda, 36), std::pair(Algorithm::kIddfs, 11)}) {
        const Puzzle puzzle = {scrambler.Walk(goal, steps), goal};
        SolveOptions options = {.algorithm = algorithm,
                                .machine = &TestMachine(size, 8),
                                .kernel = KernelKind::kReference};
        const SearchResult expected = Solve(puzzle, options).value();
        options.threads = 2;
        for (const KernelKind kernel : RunnableKernels()) {
          options.kernel = kernel;
          const SearchResult result = Solve(puzzle, options).value();
          EXPECT_EQ(result.moves.size(), expected.moves.size());
          EXPECT_EQ(result.completed, expected.completed);
        }
      }
    }
  }
}

TEST(Search, GradedBoardsNeedAsManyMovesAsTheirId) {
  for (const Instance& instance : SetInstances("graded")) {
    const Algorithm algorithm = instance.id <= 16 ? Algorithm::kBfs : Algorithm::kIda;
    const SolveOptions options = {.algorithm = algorithm, .machine = &TestMachine({4, 4}, 2)};
    EXPECT_EQ(Solve(instance.puzzle, options).value().moves.size(), instance.id);
  }
}

TEST(Search, StopsAtEachLimitWithATrueLowerBound) {
  const Puzzle puzzle = SetInstances("hardest17")[0].puzzle;
  const std::atomic<bool> interrupt = true;
  for (const KernelKind kernel : RunnableKernels()) {
    for (const auto& [limits, expected] :
         {std::pair(Limits{.seconds = 0.02}, Limit::kTime),
          std::pair(Limits{.max_depth = 60}, Limit::kDepth),
          std::pair(Limits{.interrupt = &interrupt}, Limit::kInterrupt)}) {
      const SearchResult result = Solve(puzzle, {.machine = &TestMachine({4, 4}, 8),
                                                 .kernel = kernel,
                                                 .threads = 2,
                                                 .limits = limits})
                                      .value();
      EXPECT_EQ(result.status, SearchStatus::kLimit);
      EXPECT_EQ(result.limit, expected);
      EXPECT_THAT(result.lower_bound, testing::AllOf(testing::Gt(50), testing::Le(80)));
    }
  }
}

TEST(Search, AMachineThatLosesEveryPathIsAnErrorNotAnAnswer) {
  const std::vector words = {Word(Path{kUp}), Word(Path{kLeft})};
  const Machine machine = CompileMachine({{3, 3}, 1}, words).value();
  const Board goal = MakeGoal({3, 3}, GoalKind::kFirst);
  const auto result = Solve({*Replay(goal, {kRight}), goal}, {.machine = &machine});
  EXPECT_THAT(MessageOf(result.status()), testing::HasSubstr("rejects every path"));
}

TEST(Ancestry, KeepsThePathsOfLiveNodesThroughCollections) {
  std::mt19937 random(1);
  Ancestry ancestry;
  BlockStack stack({1, 64, 64, 64 * sizeof(uint32_t)});
  auto* const tags = reinterpret_cast<uint32_t*>(stack.Open(0).block);
  std::vector<Path> paths(32);
  for (uint32_t node = 0; node < paths.size(); ++node) tags[node] = 5U << Ancestry::kOwnerShift;
  stack.Commit(0, paths.size());
  for (int step = 0; step < 5000; ++step) {
    uint32_t popped = tags[0];
    ancestry.MakeRoom({0, reinterpret_cast<std::byte*>(&popped), 0, 1}, stack, 0);
    const size_t parent = random() % paths.size();
    const size_t child = random() % paths.size();
    const Move move = kMoves[random() % 4];
    tags[child] = ancestry.Anchor(tags[parent], TrailOf(move));
    (paths[child] = Path(paths[parent])).push_back(move);
    ASSERT_EQ(ancestry.PathOf(tags[parent], kEmptyTrail), paths[parent]);
    ASSERT_EQ(tags[parent] >> Ancestry::kOwnerShift, 5U);
  }
}

}  // namespace
}  // namespace taquin
