#include <random>
#include <set>

#include "engine/fsm/branching.h"
#include "engine/tiles/goal.h"
#include "fsmgen/compile.h"
#include "fsmgen/generate.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(Generator, MatchesTheReferenceCounts) {
  for (const auto& row : DataRows("machines.txt")) {
    const MachineSpec spec = {ParseSize(row[0]).value(), std::stoi(row[3]),
                              kRuleNames.Parse(row[1]).value(), ParseMoveOrder(row[2]).value()};
    if (spec.depth > 16) continue;
    SCOPED_TRACE(row[0] + " " + row[1] + " " + row[3]);
    const Machine machine = GenerateMachine(spec).value();
    EXPECT_EQ(machine.words().size(), std::stoul(row[4]));
    EXPECT_EQ(machine.info().states, std::stoul(row[5]));
    EXPECT_EQ(machine.rows(), std::stoul(row[6]));
    if (spec.depth > 14) continue;
    const Branching branching = MeasureBranching(machine, spec.size).value();
    EXPECT_NEAR(branching.limit, std::stod(row[7]), 0.0003);
    EXPECT_NEAR(branching.at_25, std::stod(row[8]), 0.000006);
  }
}

TEST(Generator, MachineRejectsExactlyThePathsWithAForbiddenFactor) {
  const Machine& machine = TestMachine({4, 3}, 12);
  std::set<std::string> words;
  for (const Word word : machine.words()) words.insert(ToString(word));
  std::mt19937 random(4);
  int rejected = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    Path path = {kMoves[random() % 4]};
    while (path.size() < 24) {
      if (const Move move = kMoves[random() % 4]; move != Inverse(path.back()))
        path.push_back(move);
    }
    const std::string letters = ToString(path);
    bool clean = true;
    for (size_t start = 0; start < letters.size(); ++start) {
      for (size_t length = 2; length <= 12; ++length)
        clean &= !words.contains(letters.substr(start, length));
    }
    ASSERT_EQ(machine.Accepts(path), clean) << letters;
    rejected += clean ? 0 : 1;
  }
  EXPECT_GT(rejected, 500);
  EXPECT_LT(rejected, 4500);
}

uint64_t WalkPaths(const Machine& machine, Size size, int cell, Machine::State state, int length) {
  if (length == 0) return 1;
  uint64_t paths = 0;
  for (const Move move : kMoves) {
    if (size.Neighbor(cell, move) == kNoCell || !Machine::Allows(state, move)) continue;
    paths +=
        WalkPaths(machine, size, size.Neighbor(cell, move), machine.Next(state, move), length - 1);
  }
  return paths;
}

TEST(Branching, CountsWhatWalkingTheTreeCounts) {
  const Machine& machine = TestMachine({4, 4}, 10);
  for (const Size size : {Size{4, 4}, {5, 3}, {2, 2}, {1, 4}, {7, 7}}) {
    const Branching branching = MeasureBranching(machine, size).value();
    for (int length = 0; length <= 14; ++length) {
      EXPECT_EQ(branching.paths[length],
                WalkPaths(machine, size, size.cells() - 1, machine.start(), length));
    }
  }
}

// The boards that no accepted path reaches in their true distance, over every start cell.
size_t LostBoards(const Machine& machine, Size size) {
  size_t lost = 0;
  for (int blank = 0; blank < size.cells(); ++blank) {
    Board start = MakeGoal(size, GoalKind::kFirst);
    std::swap(start.tiles[0], start.tiles[blank]);
    const Distances truth = TrueDistances(start);
    std::set<const void*> reached;
    const auto follow = [&](const auto& self, const Board& board, Machine::State state,
                            int depth) -> void {
      const auto entry = truth.find(board.tiles);
      if (entry->second != depth) return;
      reached.insert(&*entry);
      for (const Move move : kMoves) {
        Board next = board;
        if (Machine::Allows(state, move) && next.Apply(move))
          self(self, next, machine.Next(state, move), depth + 1);
      }
    };
    follow(follow, start, machine.start(), 0);
    lost += truth.size() - reached.size();
  }
  return lost;
}

TEST(Pruning, LosesNoBoardOf3x2Or4x2) {
  EXPECT_EQ(LostBoards(TestMachine({3, 2}, 22), {3, 2}), 0U);
  EXPECT_EQ(LostBoards(TestMachine({4, 2}, 20), {4, 2}), 0U);
  EXPECT_EQ(LostBoards(TestMachine({4, 4}, 14), {4, 2}), 0U);
}

TEST(Pruning, LosesNoBoardOf3x3) { EXPECT_EQ(LostBoards(TestMachine({3, 3}, 18), {3, 3}), 0U); }

TEST(Pruning, OneWrongWordLosesBoards) {
  const Machine& safe = TestMachine({3, 2}, 10);
  const Path wrong = ParsePath("rrdllurrdll").value();
  ASSERT_TRUE(safe.Accepts(wrong));
  std::vector words(safe.words().begin(), safe.words().end());
  words.emplace_back(wrong);
  EXPECT_EQ(LostBoards(safe, {3, 2}), 0U);
  EXPECT_GT(LostBoards(CompileMachine({{3, 2}, 11}, words).value(), {3, 2}), 0U);
}

TEST(Generator, RefusesADepthThatCannotFitWithAnEstimate) {
  const auto machine = GenerateMachine({{5, 5}, 22}, {.memory = 100 << 20});
  EXPECT_EQ(machine.status().code(), absl::StatusCode::kResourceExhausted);
  EXPECT_THAT(MessageOf(machine.status()), testing::ContainsRegex("needs about [0-9.]+ GiB"));
}

}  // namespace
}  // namespace taquin
