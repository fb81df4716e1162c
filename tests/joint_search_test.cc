#include "engine/tiles/batch/joint_search.h"

#include "engine/tiles/heuristics/pattern/table_store.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/solve.h"
#include "solver/solver.h"
#include "tests/support.h"

namespace taquin {
namespace {

std::vector<Puzzle> UniformPuzzles(const Board& goal, int count) {
  Scrambler scrambler(7);
  std::vector<Puzzle> puzzles = {{goal, goal}, {scrambler.Walk(goal, 1), goal}};
  while (std::ssize(puzzles) < count) puzzles.push_back({scrambler.Uniform(goal), goal});
  return puzzles;
}

// How far each search has come when it leaves.
std::vector<IdaState> Fly(JointSearch& joint, const std::vector<Puzzle>& puzzles, int max_depth) {
  std::vector<IdaState> states(puzzles.size());
  for (size_t index = 0; index < puzzles.size(); ++index) {
    joint.Add(puzzles[index], max_depth, [&states, index](JointSearch::Progress progress) {
      states[index] = std::move(progress.state);
    });
  }
  joint.ShrinkTo(0);
  return states;
}

class JointSearches : public testing::Test {
 protected:
  // Finishes those that left early, and returns how many did.
  int ExpectAsAlone(KernelKind kernel, uint64_t memory, int max_depth) {
    const auto joint = JointSearch::Make(kernel, {puzzles_[0], heuristic_, machine_}, memory);
    std::vector<IdaState> states = Fly(*joint, puzzles_, max_depth);
    int left_early = 0;
    for (size_t index = 0; index < puzzles_.size(); ++index) {
      const Puzzle& puzzle = puzzles_[index];
      left_early += states[index].current.solution ? 0 : 1;
      EXPECT_LE(states[index].current.bound, max_depth);
      SolveOptions options = {
          .heuristic = &heuristic_, .machine = &machine_, .kernel = KernelKind::kReference};
      const SearchResult alone = Solve(puzzle, options).value();
      options.hooks.state = &states[index];
      const SearchResult together = Solve(puzzle, options).value();
      EXPECT_EQ(std::ssize(together.moves), distances_.at(puzzle.start.tiles));
      EXPECT_EQ(together.completed, alone.completed) << ToString(puzzle.start);
    }
    return left_early;
  }

  TemporaryFolder folder_;
  TableStore tables_ = {Cache(folder_.path()), {}};
  Board goal_ = TestGoals({3, 3}).front();
  Distances distances_ = TrueDistances(goal_);
  Heuristic heuristic_ =
      tables_.MakeHeuristic("weak", {{3, 3}, {{0x006, 0x038, 0x1c0}}}, goal_).value();
  const Machine& machine_ = TestMachine({3, 3}, 10);
  std::vector<Puzzle> puzzles_ = UniformPuzzles(goal_, 600);
};

TEST_F(JointSearches, GiveTheLengthsOfBfsAndTheCountsOfIdaStar) {
  for (const KernelKind kernel : RunnableKernels()) {
    if (kernel == KernelKind::kReference) continue;
    EXPECT_EQ(ExpectAsAlone(kernel, UINT64_MAX, INT_MAX), 1) << "only the solved board leaves";
  }
}

TEST_F(JointSearches, HandOverAtALimitOfMemoryOrDepth) {
  EXPECT_GT(ExpectAsAlone(KernelKind::kAuto, 0, INT_MAX), 500);
  EXPECT_GT(ExpectAsAlone(KernelKind::kAuto, 100'000, INT_MAX), 1);
  EXPECT_GT(ExpectAsAlone(KernelKind::kAuto, UINT64_MAX, 20), 300);
}

TEST_F(JointSearches, ShrinkWithoutFinishing) {
  const auto joint =
      JointSearch::Make(KernelKind::kAuto, {puzzles_[0], heuristic_, machine_}, UINT64_MAX);
  size_t members = 300;
  for (const Puzzle& puzzle : std::span(puzzles_).last(members))
    joint->Add(puzzle, INT_MAX, [&](const JointSearch::Progress& /*progress*/) { --members; });
  joint->ShrinkTo(200);
  EXPECT_LE(members, 200);
  EXPECT_GT(members, 0);
  joint->ShrinkTo(0);
  EXPECT_EQ(members, 0);
}

TEST_F(JointSearches, RefuseATreeThatDependsOnTheBound) {
  const Heuristic narrowing =
      tables_.MakeHeuristic("few", {{3, 3}, {{0x006, 0x038, 0x1c0}}, false, {1}}, goal_).value();
  EXPECT_EQ(JointSearch::Make(KernelKind::kAuto, {puzzles_[0], narrowing, machine_}, UINT64_MAX),
            nullptr);
}

TEST(Lists, JoinOnThreadsAndKeepOrderAndCounts) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path()), .resources = {.threads = 3}});
  std::vector<Instance> boards;
  for (Puzzle& puzzle : UniformPuzzles(TestGoals({4, 3}).front(), 300))
    boards.push_back({.id = std::ssize(boards), .puzzle = std::move(puzzle)});
  std::swap(boards[100].puzzle.start, boards[100].puzzle.goal);
  // Alone, a search this small never leaves the reference kernel, which no joint search has.
  constexpr size_t kTiny = 100;
  boards.insert(boards.end(), kTiny, Instance(boards[1]));
  const Request request = {.heuristic = HeuristicChoice::Named("strips"),
                           .duplicates = MachineChoice::OfDepth(8)};
  const std::vector<RunRecord> listed = solver.SolveAll(boards, request).value();
  const std::vector<RunRecord> alone =
      solver.SolveAll(boards, request, {.share = Share::kSubtrees}).value();
  ASSERT_EQ(listed.size(), boards.size());
  for (size_t index = 0; index < boards.size(); ++index) {
    const Puzzle& puzzle = boards[index].puzzle;
    EXPECT_EQ(Replay(puzzle.start, listed[index].result.moves), puzzle.goal);
    EXPECT_EQ(listed[index].result.moves.size(), alone[index].result.moves.size());
    EXPECT_EQ(listed[index].result.completed, alone[index].result.completed);
  }
  const auto has_joined = [](const RunRecord& each) { return each.result.kernel != "reference"; };
  EXPECT_GT(std::ranges::count_if(std::span(listed).last(kTiny), has_joined), kTiny / 2);
}

}  // namespace
}  // namespace taquin
