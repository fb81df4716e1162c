#include "engine/tiles/approximate/beam.h"
#include "engine/tiles/approximate/construct.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "solver/solver.h"
#include "tests/support.h"

namespace taquin {
namespace {

Board RandomGoal(Size size, int different_tiles, std::mt19937_64& random) {
  Board goal = MakeGoal(size, GoalKind::kFirst);
  for (Tile& tile : goal.tiles) tile = tile == kBlank ? kBlank : 1 + (tile - 1) % different_tiles;
  for (size_t cell = 1; cell < goal.tiles.size(); ++cell)
    std::swap(goal.tiles[cell], goal.tiles[random() % (cell + 1)]);
  return goal;
}

TEST(Anytime, SolvesEverySizeAndGoalWithNoTimeAtAll) {
  std::mt19937_64 random(1);
  Scrambler scrambler(2);
  for (int width = 1; width <= kMaxSide; ++width) {
    for (int height = width == 1 ? 2 : 1; height <= kMaxSide; ++height) {
      for (const int different : {kMaxCells, 3, std::max(1, width * height - 2)}) {
        const Board goal = RandomGoal({width, height}, different, random);
        const Puzzle puzzle = {scrambler.Uniform(goal), goal};
        const SearchResult result =
            Solve(puzzle, {.algorithm = Algorithm::kAnytime, .limits = {.seconds = 0}}).value();
        ASSERT_EQ(Replay(puzzle.start, result.moves), goal) << ToString(puzzle.start);
        EXPECT_LE(result.lower_bound, std::ssize(result.moves));
      }
    }
  }
}

TEST(Anytime, ConstructsEverySmallBoard) {
  for (const Size size : {Size{2, 2}, {3, 2}, {2, 3}}) {
    for (const Board& goal : TestGoals(size)) {
      for (const auto& [tiles, distance] : TrueDistances(goal))
        ASSERT_EQ(Replay({size, tiles}, ConstructSolution({{size, tiles}, goal})), goal);
    }
  }
}

TEST(Anytime, EndsWithTheOptimumOfAnEasyBoard) {
  Scrambler scrambler(3);
  for (const Board& goal : {MakeGoal({3, 3}, GoalKind::kSnail), MakeGoal({4, 2}, GoalKind::kLast),
                            Board{{3, 3}, {1, 2, 1, 3, 0, 4, 2, 5, 1}}}) {
    const Distances truth = TrueDistances(goal);
    for (int trial = 0; trial < 8; ++trial) {
      const Board start = scrambler.Uniform(goal);
      std::vector<int> lengths;
      const SearchResult result =
          Solve({start, goal},
                {.algorithm = Algorithm::kAnytime,
                 .limits = {.seconds = 600},
                 .on_improvement = [&](int length, int) { lengths.push_back(length); }})
              .value();
      EXPECT_EQ(result.moves.size(), truth.at(start.tiles));
      EXPECT_EQ(result.lower_bound, truth.at(start.tiles));
      EXPECT_EQ(lengths.back(), result.lower_bound);
      EXPECT_TRUE(std::ranges::is_sorted(lengths, std::greater()));
    }
  }
}

TEST(BeamScore, AMoveChangesItAsTheFeaturesSay) {
  std::mt19937_64 random(4);
  std::vector<int> weights(BeamScore::kFeatures);
  for (int& weight : weights) weight = static_cast<int>(random() % 200) - 100;
  for (const Size size : {Size{2, 2}, {6, 1}, {3, 7}, {12, 12}}) {
    const Board goal = RandomGoal(size, kMaxCells, random);
    const BeamScore score(size, goal.blank(), weights);
    const auto from_scratch = [&](const Board& board) {
      int sum = 0;
      for (const int feature : BeamScore::FeaturesOf(HomesOf(board, goal), size, goal.blank()))
        sum += weights[feature];
      return sum;
    };
    Board board = Scrambler(5).Uniform(goal);
    for (int step = 0; step < 300; ++step) {
      const Board before = board;
      const Move move = kMoves[random() % 4];
      if (!board.Apply(move)) continue;
      ASSERT_EQ(score.SliderFor(before.blank(), move)(HomesOf(before, goal).data()),
                from_scratch(board) - from_scratch(before));
    }
    EXPECT_EQ(BeamScore::WeightsFor(size).size(), weights.size());
  }
}

TEST(Beam, IsTheSameForAnyThreadsAndKeepsToItsWidth) {
  for (const Size size : {Size{5, 5}, {7, 4}}) {
    const Board goal = MakeGoal(size, GoalKind::kLast);
    const Puzzle puzzle = {Scrambler(6).Uniform(goal), goal};
    SolveOptions options = {
        .algorithm = Algorithm::kBeam, .machine = &TestMachine(size, 8), .width = 3000};
    const SearchResult alone = Solve(puzzle, options).value();
    options.threads = 3;
    const SearchResult shared = Solve(puzzle, options).value();
    EXPECT_EQ(shared.moves, alone.moves);
    EXPECT_EQ(shared.nodes, alone.nodes);
    EXPECT_LE(alone.nodes.expanded, 3000 * alone.moves.size());
    options.limits.memory = 100'000;
    EXPECT_EQ(Solve(puzzle, options).value().limit, Limit::kMemory);
  }
}

TEST(Beam, WideEnoughIsBreadthFirstSearch) {
  const Board goal = MakeGoal({3, 3}, GoalKind::kLast);
  const Distances truth = TrueDistances(goal);
  Scrambler scrambler(7);
  for (int trial = 0; trial < 5; ++trial) {
    const Board start = scrambler.Uniform(goal);
    EXPECT_EQ(Solve({start, goal}, {.algorithm = Algorithm::kBeam, .width = 400'000})
                  .value()
                  .moves.size(),
              truth.at(start.tiles));
  }
}

TEST(Weights, KeepTheirPromiseAndTheirCountsOnEveryKernel) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const auto truth = DataRows("korf100.txt");
  const auto boards = ReadBoards({.set = "korf100", .only = IdRanges::Parse("2,9,12").value()});
  for (const Instance& board : boards.value()) {
    const int optimum = std::stoi(truth[board.id - 1][1]);
    const auto run = [&](const Request& request) {
      SearchResult result = solver.Solve(board, request).value().result;
      EXPECT_LE(result.lower_bound, optimum);
      EXPECT_LE(result.moves.size(),
                request.algorithm == Algorithm::kGreedy ? 1e9 : request.weight * optimum);
      EXPECT_EQ(result.status, SearchStatus::kSolved);
      return result;
    };
    run({.algorithm = Algorithm::kGreedy});
    for (const char* name : {"manhattan", "linear-conflict", "6-6-3"}) {
      for (const double weight : {1.25, 1.5, 3.0}) {
        Request request = {.heuristic = HeuristicChoice::Named(name),
                           .duplicates = MachineChoice::OfDepth(10),
                           .kernel = KernelKind::kReference,
                           .weight = weight};
        const NodeCounts expected = run(request).completed;
        for (const KernelKind kernel : RunnableKernels()) {
          request.kernel = kernel;
          EXPECT_EQ(run(request).completed, expected) << name << " " << weight;
        }
        request.algorithm = Algorithm::kAStar;
        if (!request.heuristic.uses_tables()) run(request);
      }
    }
  }
}

}  // namespace
}  // namespace taquin
