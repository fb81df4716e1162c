#include <algorithm>

#include "engine/tiles/goal.h"
#include "engine/tiles/packed_board.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/solvability.h"
#include "tests/support.h"

namespace taquin {
namespace {

void ExpectSolvableMeansReachable(const Board& goal) {
  const Distances reachable = TrueDistances(goal);
  Board board = goal;
  std::sort(board.tiles.begin(), board.tiles.end());
  do {
    ASSERT_EQ(IsSolvable({board, goal}), reachable.contains(board.tiles))
        << ToString(board) << " to " << ToString(goal);
  } while (std::next_permutation(board.tiles.begin(), board.tiles.end()));
}

TEST(Solvability, MatchesReachabilityForEveryBoardAndGoal) {
  for (const Size size : {Size{2, 1}, {1, 5}, {4, 1}, {2, 2}, {3, 2}, {2, 3}, {4, 2}, {2, 4}}) {
    for (const Board& goal : TestGoals(size)) ExpectSolvableMeansReachable(goal);
  }
  ExpectSolvableMeansReachable(MakeGoal({3, 3}, GoalKind::kSnail));
}

TEST(Solvability, MatchesReachabilityWithRepeatedTiles) {
  ExpectSolvableMeansReachable({{2, 2}, {1, 1, 2, 0}});
  ExpectSolvableMeansReachable({{3, 2}, {1, 2, 3, 4, 1, 0}});
  ExpectSolvableMeansReachable({{2, 4}, {1, 2, 0, 3, 3, 4, 5, 6}});
  ExpectSolvableMeansReachable({{4, 1}, {1, 2, 1, 0}});
}

TEST(Solvability, WalksAreSolvableAndOneSwapIsNotAtEverySize) {
  Scrambler scrambler(1);
  for (int width = 2; width <= kMaxSide; ++width) {
    for (int height = 2; height <= kMaxSide; ++height) {
      for (const Board& goal : TestGoals({width, height})) {
        Board board = scrambler.Walk(goal, 200 + width);
        EXPECT_TRUE(IsSolvable({board, goal}));
        const std::vector<int> cells = CellsOfTiles(board);
        std::swap(board.tiles[cells[1]], board.tiles[cells[2]]);
        EXPECT_FALSE(IsSolvable({board, goal}));
      }
    }
  }
}

TEST(Goal, HasTheUsualShapes) {
  EXPECT_EQ(ToString(MakeGoal({3, 2}, GoalKind::kLast)), "1 2 3/4 5 0");
  EXPECT_EQ(ToString(MakeGoal({2, 3}, GoalKind::kFirst)), "0 1/2 3/4 5");
  EXPECT_EQ(ToString(MakeGoal({4, 4}, GoalKind::kSnail)), "1 2 3 4/12 13 14 5/11 0 15 6/10 9 8 7");
  EXPECT_EQ(ToString(MakeGoal({1, 3}, GoalKind::kSnail)), "1/2/0");
}

TEST(PackedBoard, MovesAsAPlainBoardDoes) {
  static_assert(sizeof(SmallBoard) == 8);
  for (const Size size : {Size{3, 2}, {4, 4}, {5, 5}, {6, 5}, {12, 12}}) {
    WithPackedBoard(size, [&]<class Packed>(Packed) {
      std::mt19937 random(2);
      Board board = MakeGoal(size, GoalKind::kLast);
      Packed packed = Packed::Pack(board.tiles);
      for (int step = 0; step < 2000; ++step) {
        const int blank = board.blank();
        if (board.Apply(kMoves[random() % 4])) packed = packed.Slid(board.blank(), blank);
        ASSERT_EQ(packed.Unpack(size), board);
        ASSERT_EQ(packed.blank(), board.blank());
      }
    });
  }
}

TEST(Scrambler, ReachesEverySolvableBoardAboutEqually) {
  const Board goal = MakeGoal({3, 2}, GoalKind::kLast);
  Scrambler scrambler(3);
  std::map<std::vector<Tile>, int> hits;
  for (int draw = 0; draw < 360 * 200; ++draw) ++hits[scrambler.Uniform(goal).tiles];
  EXPECT_EQ(hits.size(), 360U);
  for (const auto& [tiles, count] : hits) EXPECT_NEAR(count, 200, 65);
}

}  // namespace
}  // namespace taquin
