#include "engine/search/proof.h"

#include "engine/tiles/heuristics/pattern/table_store.h"
#include "engine/tiles/solve.h"
#include "formats/tiles/board_reader.h"
#include "solver/json_forms.h"
#include "tests/support.h"

namespace taquin {
namespace {

std::vector<int> BoundsOf(const SearchResult& result) {
  std::vector<int> bounds;
  bounds.reserve(result.iterations.size());
  for (const Iteration& iteration : result.iterations) bounds.push_back(iteration.bound);
  return bounds;
}

// Korf's first 15-puzzle, of 57 moves, under tables so weak that its search counts as long.
class Proofs : public testing::Test {
 protected:
  SearchResult SolveKnowing(Path known, ProofOptions proof = {}) {
    IdaState state = {.upper = {std::move(known), SIZE_MAX / 16}};
    SolveOptions options = options_;
    options.hooks.state = &state;
    options.proof = proof;
    return Solve(puzzle_, options).value();
  }

  TemporaryFolder folder_;
  TableStore tables_ = {Cache(folder_.path()), {}};
  Puzzle puzzle_ = SetInstances("korf100").front().puzzle;
  Heuristic heuristic_ =
      tables_.MakeHeuristic("weak", {{4, 4}, {{0x0006, 0x0088}}}, puzzle_.goal).value();
  SolveOptions options_ = {
      .heuristic = &heuristic_, .machine = &TestMachine({4, 4}, 8), .threads = 2};
};

TEST_F(Proofs, LeapToTheOneIterationAndSurviveASolutionThatIsTooLong) {
  const SearchResult plain = Solve(puzzle_, options_).value();
  ASSERT_EQ(plain.moves.size(), 57U);
  const SearchResult leapt = SolveKnowing(plain.moves);
  EXPECT_EQ(leapt.moves, plain.moves);
  EXPECT_THAT(BoundsOf(leapt), testing::Not(testing::Contains(53)));
  EXPECT_EQ(leapt.iterations.end()[-2].nodes, plain.iterations.end()[-2].nodes);
  EXPECT_EQ(leapt.nodes, leapt.completed);
  EXPECT_EQ(BoundsOf(SolveKnowing(plain.moves, {.seconds = 0})), BoundsOf(plain)) << "no time";

  Path longer = plain.moves;
  longer.insert(longer.end(), {Inverse(longer.back()), longer.back()});
  const SearchResult mended = SolveKnowing(longer);
  EXPECT_EQ(std::pair(mended.moves.size(), mended.lower_bound), std::pair(size_t{57}, 57));
  EXPECT_EQ(mended.iterations.end()[-2].nodes, plain.iterations.end()[-2].nodes);
}

TEST_F(Proofs, ALimitGivesTheBeamsSolutionAndTheStateKeepsIt) {
  IdaState state;
  options_.hooks.state = &state;
  options_.proof.asks_beams = true;
  options_.limits.max_depth = 53;
  const SearchResult stopped = Solve(puzzle_, options_).value();
  EXPECT_EQ(std::pair(stopped.limit, stopped.lower_bound), std::pair(Limit::kDepth, 55));
  ASSERT_TRUE(stopped.best_known);
  EXPECT_EQ(Replay(puzzle_.start, *stopped.best_known), puzzle_.goal);
  EXPECT_GT(SecondsLeftInProof(state).value_or(0), 0);

  state = JsonOf(state, true).get<IdaState>();
  EXPECT_EQ(state.upper.moves, stopped.best_known);
  options_.limits = {};
  const SearchResult solved = Solve(puzzle_, options_).value();
  EXPECT_EQ(solved.moves.size(), 57U);
  EXPECT_FALSE(solved.best_known);
}

// Skipped iterations leave such goals. On 2x2 the next longer path has ten moves more.
TEST(Kernels, FindAGoalWithMovesToSpare) {
  const TemporaryFolder folder;
  TableStore tables(Cache(folder.path()), {});
  const Puzzle puzzle = ParsePuzzle("1 2/0 3", "last").value();
  const Machine machine = Machine::NoReversal();
  const std::vector<Heuristic> heuristics = {
      Manhattan(puzzle.goal), LinearConflict(puzzle.goal),
      tables.MakeHeuristic("strips", StripPartition({2, 2}), puzzle.goal).value()};
  for (const Heuristic& heuristic : heuristics) {
    const SearchTree tree = {puzzle, heuristic, machine};
    for (const KernelKind kernel : RunnableKernels())
      EXPECT_EQ(tree.MakeKernel(kernel)->Search({}, 5, StopSignal({})).solution, Path{kRight});
  }
}

}  // namespace
}  // namespace taquin
