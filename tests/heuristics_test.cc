#include <deque>
#include <set>
#include <sstream>

#include "engine/search/estimate.h"
#include "engine/taquin.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/heuristics/pattern/table_builder.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/solve.h"
#include "formats/tiles/partition_reader.h"
#include "solver/tiles/partitions.h"
#include "tests/support.h"

namespace taquin {
namespace {

absl::StatusOr<PartitionSet> PartitionsFrom(const std::string& text) {
  std::istringstream input(text);
  return ReadPartitions(input, "p");
}

// Several partitions a size, with overlaps between them, loose tiles and patterns in pieces.
PartitionSet TestPartitions(Size size) {
  if (size == Size{3, 3})
    return PartitionsFrom(". A A\nB A A\nB B B\n\n. A B\nA B A\nB A .\n\nA A A\nA A A\nA . .")
        .value();
  if (size == Size{4, 2}) return PartitionsFrom(". A B B\nA A B B\n\nA A A A\nA A A .").value();
  if (size == Size{4, 4})
    return PartitionsFrom(
               ". A A A\nB B C C\nB B C C\nB B C C\n\n. A B B\nA A B B\nC C D D\nC C D D")
        .value();
  return PartitionsFrom(
             ". A A B B\nA A A B B\nC C D D E\nC C D D E\nF F F E E\n\n. A B B B\nA A C C B\nD D C "
             "C .\nD D E E E\n. . . E .")
      .value();
}

// The same, with as few active partitions as show every way of dropping one.
PartitionSet Narrowing(Size size) {
  PartitionSet set = TestPartitions(size);
  set.keep = {1, 2, 3};
  return set;
}

std::vector<Heuristic> AllHeuristics(const Board& goal, TableStore& tables) {
  std::vector<Heuristic> all = {
      Manhattan(goal), LinearConflict(goal),
      tables.MakeHeuristic("test", TestPartitions(goal.size), goal).value()};
  if (goal.size.cells() <= 9) all.emplace_back(Manhattan::Misplaced(goal));
  if (goal.size.cells() <= 16) {
    all.emplace_back(WalkingDistance::Make(goal).value());
    all.emplace_back(tables.MakeHeuristic("strips", StripPartition(goal.size), goal).value());
  }
  return all;
}

// Follows a tree of shortest paths from the goal, so each board's value comes from Step. Every
// 64th is compared with the value from scratch.
template <class H>
void ExpectAdmissible(const H& heuristic, Distances unvisited) {
  const size_t boards = unvisited.size();
  const auto visit = [&](const auto& self, const Board& board, const typename H::State& state,
                         int distance) -> void {
    ASSERT_LE(heuristic.Value(state), distance) << ToString(board);
    if (unvisited.size() % 64 == 0) {
      ASSERT_EQ(heuristic.Value(state), heuristic.Value(heuristic.Start(board))) << ToString(board);
    }
    for (const Move move : kMoves) {
      Board next = board;
      const auto entry = next.Apply(move) ? unvisited.find(next.tiles) : unvisited.end();
      if (entry == unvisited.end() || entry->second != distance + 1) continue;
      unvisited.erase(entry);
      const auto after = heuristic.Step(
          state, {board.tiles[next.blank()], next.blank(), board.blank(), move}, next.tiles);
      if (heuristic.bound_step() == 2) {
        ASSERT_EQ(std::abs(heuristic.Value(after) - heuristic.Value(state)), 1);
      }
      self(self, next, after, distance + 1);
    }
  };
  visit(visit, heuristic.goal(), heuristic.Start(heuristic.goal()), 0);
  EXPECT_EQ(unvisited.size(), 1U) << "of " << boards;
}

void ExpectAllAdmissible(Size size, int radius) {
  const TemporaryFolder folder;
  TableStore tables(Cache(folder.path()), {});
  for (const Board& goal : TestGoals(size)) {
    const Distances truth = TrueDistances(goal, radius);
    for (const Heuristic& heuristic : AllHeuristics(goal, tables)) {
      SCOPED_TRACE(absl::StrCat("goal ", ToString(goal), ", kind ", heuristic.index()));
      std::visit([&](const auto& h) { ExpectAdmissible(h, truth); }, heuristic);
    }
  }
}

TEST(Heuristics, AreAdmissibleOnAllOf3x3) { ExpectAllAdmissible({3, 3}, 31); }
TEST(Heuristics, AreAdmissibleOnAllOf4x2) { ExpectAllAdmissible({4, 2}, 40); }
TEST(Heuristics, AreAdmissibleOnA4x4Sphere) { ExpectAllAdmissible({4, 4}, 15); }

TEST(Heuristics, AreAdmissibleWithRepeatedTiles) {
  for (const Board& goal :
       {Board{{3, 3}, {1, 2, 1, 3, 0, 4, 2, 5, 1}}, Board{{4, 2}, {1, 2, 3, 4, 5, 6, 1, 0}}}) {
    ExpectAdmissible(Manhattan(goal), TrueDistances(goal));
    ExpectAdmissible(LinearConflict(goal), TrueDistances(goal));
    EXPECT_FALSE(WalkingDistance::Make(goal).ok());
  }
}

TEST(Heuristics, KernelsAndThreadsAgreeOnEach) {
  const TemporaryFolder folder;
  TableStore tables(Cache(folder.path()), {});
  Scrambler scrambler(7);
  for (const Size size : {Size{3, 3}, {4, 4}, {5, 5}}) {
    for (const Board& goal : TestGoals(size)) {
      const Puzzle puzzle = {scrambler.Walk(goal, 56), goal};
      SolveOptions options = {.machine = &TestMachine(size, 10)};
      const size_t length = Solve(puzzle, options).value().moves.size();
      for (const Heuristic& heuristic : AllHeuristics(goal, tables)) {
        options.heuristic = &heuristic;
        std::optional<NodeCounts> completed;
        for (const KernelKind kernel : RunnableKernels()) {
          options.kernel = kernel;
          options.threads =
              kernel == KernelKind::kPortable || kernel == KernelKind::kReference ? 1 : 3;
          const SearchResult result = Solve(puzzle, options).value();
          EXPECT_EQ(result.moves.size(), length);
          EXPECT_EQ(result.completed, completed.value_or(result.completed));
          completed = result.completed;
        }
      }
    }
  }
}

TEST(Funnel, KernelsThreadsAndEstimatesAgreeOnALargerTree) {
  const TemporaryFolder folder;
  TableStore tables(Cache(folder.path()), {});
  Scrambler scrambler(8);
  for (const Size size : {Size{3, 3}, {4, 4}, {5, 5}}) {
    for (const Board& goal : TestGoals(size)) {
      const Puzzle puzzle = {scrambler.Walk(goal, 70), goal};
      const Heuristic all = tables.MakeHeuristic("all", TestPartitions(size), goal).value();
      const Heuristic few = tables.MakeHeuristic("few", Narrowing(size), goal).value();
      SolveOptions options = {.heuristic = &all, .machine = &TestMachine(size, 10)};
      const SearchResult wide = Solve(puzzle, options).value();
      options.heuristic = &few;
      options.kernel = KernelKind::kReference;
      const SearchResult narrow = Solve(puzzle, options).value();
      EXPECT_EQ(narrow.moves.size(), wide.moves.size());
      EXPECT_GE(narrow.completed.expanded, wide.completed.expanded);
      if (wide.completed.expanded > 1000) {
        EXPECT_GT(narrow.completed.expanded, wide.completed.expanded);
      }
      options.threads = 3;
      for (const KernelKind kernel : RunnableKernels()) {
        options.kernel = kernel;
        EXPECT_EQ(Solve(puzzle, options).value().completed, narrow.completed);
      }
      if (size != Size{3, 3}) continue;
      double expanded = 0;
      for (const IterationEstimate& each : EstimateIterations(
               SearchTree{puzzle, few, *options.machine}, narrow.lower_bound - 2, 100'000, 1))
        expanded += each.expanded;
      EXPECT_EQ(expanded, static_cast<double>(narrow.completed.expanded));
    }
  }
}

// Whether the kernel finds a solution at the true distance, which an estimate too high would hide.
bool ReachesGoal(const Puzzle& puzzle, const Heuristic& heuristic, int distance) {
  const SearchTree tree = {puzzle, heuristic, TestMachine(puzzle.goal.size, 10)};
  if (Estimate(heuristic, puzzle.start) > distance) return false;
  const std::optional<Path> moves =
      tree.MakeKernel(KernelKind::kAuto)->Search({}, distance, StopSignal({})).solution;
  return moves && std::ssize(*moves) == distance && Replay(puzzle.start, *moves) == puzzle.goal;
}

TEST(Funnel, ReachesEveryBoardFromBothEnds) {
  const TemporaryFolder folder;
  TableStore tables(Cache(folder.path()), {});
  const auto expect_both_ways = [&](const PartitionSet& set, const Board& goal, int radius) {
    const Heuristic forward = tables.MakeHeuristic("few", set, goal).value();
    for (const auto& [tiles, distance] : TrueDistances(goal, radius)) {
      const Board start = {goal.size, tiles};
      ASSERT_TRUE(ReachesGoal({start, goal}, forward, distance)) << ToString(start);
      ASSERT_TRUE(
          ReachesGoal({goal, start}, tables.MakeHeuristic("few", set, start).value(), distance))
          << ToString(start);
    }
  };
  const PartitionSet small = PartitionsFrom("keep 1 2\n.AA/BBB\n.AB/AAB\nA.A/BAB").value();
  for (const Board& goal : TestGoals({3, 2})) expect_both_ways(small, goal, 21);
  // TAQUIN_EXHAUSTIVE=1 takes all of 3x3, which needs a few minutes.
  const int radius = std::getenv("TAQUIN_EXHAUSTIVE") != nullptr ? 31 : 11;
  for (const Board& goal : TestGoals({3, 3})) expect_both_ways(Narrowing({3, 3}), goal, radius);
}

TEST(Funnel, HasItsOwnPartitionsForEveryCellFromOnePool) {
  const PartitionSet set = FindPartitions(HeuristicChoice::Named("funnel"), std::nullopt).value();
  std::set<TableSpec> pool;
  for (int blank = 0; blank < set.size.cells(); ++blank) {
    Board goal = MakeGoal(set.size, GoalKind::kFirst);
    std::swap(goal.tiles[0], goal.tiles[blank]);
    const std::vector<Partition> fitted = FitToGoal(set, blank);
    EXPECT_EQ(fitted.size(), 32U);
    EXPECT_TRUE(PatternHeuristic::CheckFit(goal, fitted).ok());
    std::ranges::copy(TablesOf(fitted, set.size, blank), std::inserter(pool, pool.end()));
  }
  EXPECT_EQ(pool.size(), 36U);
}

TEST(LinearConflict, CountsTilesThatMustLeaveNotPairs) {
  const auto added = [](const Board& board) {
    const Board goal = MakeGoal(board.size, GoalKind::kLast);
    return LinearConflict(goal).Start(board) - Manhattan(goal).Start(board);
  };
  EXPECT_EQ(added({{3, 2}, {3, 1, 2, 4, 5, 0}}), 2);
  EXPECT_EQ(added({{4, 2}, {2, 1, 4, 3, 5, 6, 7, 0}}), 4);
  EXPECT_EQ(added({{4, 2}, {4, 3, 2, 1, 5, 6, 7, 0}}), 6);
  EXPECT_EQ(added({{2, 3}, {5, 2, 1, 4, 3, 0}}), 2);
}

TEST(PatternTable, OfEveryTileIsTheTrueDistance) {
  const TemporaryFolder folder;
  TableStore tables(Cache(folder.path()), {});
  const Board goal = MakeGoal({4, 2}, GoalKind::kSnail);
  const Heuristic perfect =
      tables.MakeHeuristic("all", PartitionsFrom("A A A A\nA A A .").value(), goal).value();
  for (const auto& [tiles, distance] : TrueDistances(goal))
    ASSERT_EQ(Estimate(perfect, {goal.size, tiles}), distance);
}

// A search over whole boards in which the other tiles look alike and move for nothing.
TEST(PatternTable, MatchesAPlainSearchThatKnowsTheBlank) {
  const Board goal = {{4, 3}, {0, 1, 9, 9, 2, 3, 9, 9, 9, 9, 4, 9}};
  Distances cost = {{goal.tiles, 0}};
  for (std::deque<Board> queue = {goal}; !queue.empty();) {
    const Board board = queue.front();
    queue.pop_front();
    for (const Move move : kMoves) {
      Board next = board;
      if (!next.Apply(move)) continue;
      const int step = board.tiles[next.blank()] == 9 ? 0 : 1;
      const int total = cost[board.tiles] + step;
      if (cost.contains(next.tiles) && cost[next.tiles] <= total) continue;
      cost[next.tiles] = total;
      queue.insert(step == 0 ? queue.begin() : queue.end(), next);
    }
  }
  const TableSpec spec = {goal.size, Only(1) | Only(4) | Only(5) | Only(10), 0};
  const PatternTable table = BuildPatternTable(spec, {.threads = 3});
  EXPECT_EQ(table.Hash(), BuildPatternTable(spec, {.threads = 1, .deadline = Deadline(0)}).Hash());
  EXPECT_FALSE(TryBuildPatternTable(spec, {.deadline = Deadline(0)}).ok());
  for (const auto& [tiles, expected] : cost) {
    const std::vector<int> cells = CellsOfTiles({goal.size, tiles});
    ASSERT_EQ(table.Locate(std::span(cells).subspan(1, 4), cells[kBlank]).value, expected);
  }
}

TEST(Partitions, MirrorImagesShareTables) {
  const PartitionSet set = FindPartitions(HeuristicChoice::Named("6-6-6-6"), std::nullopt).value();
  const std::vector<Partition> fitted = FitToGoal(set, 0);
  EXPECT_EQ(fitted.size(), 2U);
  EXPECT_EQ(TablesOf(fitted, set.size, 0).size(), 2U);
  EXPECT_EQ(TablesOf(fitted, set.size, 0), TablesOf(FitToGoal(set, 24), set.size, 24));
}

TEST(Partitions, BothFormsReadAlike) {
  EXPECT_EQ(
      PartitionsFrom("\xef\xbb\xbf# two\r\n3 2 2\r\n\r\n1 2 0\r\n4 0 0\r\n\r\n0 0 3\r\n0 5 0\r\n")
          .value()
          .partitions,
      PartitionsFrom("A A B\nA B .").value().partitions);
}

TEST(Partitions, ErrorsNameLineAndCause) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"2 2 2\n1 2\n0 0\n0 2\n3 0", "p:4: the patterns overlap at tile 2"},
           {"2 2 2\n1 2\n0 0\n", "p:3: the file ends after 4 of the 8 cells"},
           {"2 2 1\n1 7\n0 0", "p:2: '7' is not a tile"},
           {"6 6 1\n", "p:1: pattern databases are for boards of up to 25 cells"},
           {"A A\nB B", "p:1: the patterns leave no cell for the blank"},
           {". A\nB B B", "p:2: a row of 3 cells"},
           {". A A A A\nA A A A A", "p:1: a pattern has 9 tiles"},
           {"keep 4 2\n.A/AA", "p:1: keep needs a number of at least 4, not '2'"},
           {"by blank", "p:1: no partition follows"},
           {".A/AA\n.A/A", "p:2: a row of 1 cells"},
           {"", "p: no partition"}}) {
    EXPECT_THAT(MessageOf(PartitionsFrom(text).status()), testing::StartsWith(message));
  }
}

}  // namespace
}  // namespace taquin
