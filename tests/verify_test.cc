#include <cstring>
#include <set>
#include <sstream>

#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/solve.h"
#include "fsmgen/generate.h"
#include "fsmgen/level_store.h"
#include "fsmgen/verify/tiles/coverage.h"
#include "fsmgen/verify/tiles/proof.h"
#include "fsmgen/word_list.h"
#include "tests/support.h"

namespace taquin {
namespace {

absl::StatusOr<std::vector<Word>> WordsFrom(const std::string& text) {
  std::istringstream input(text);
  return ReadWordList(input, "w");
}

TEST(Verify, ProvesShortlexInItsOwnOrder) {
  for (const char* letters : {"udlr", "rdul"}) {
    const MoveOrder order = ParseMoveOrder(letters).value();
    const Machine machine = GenerateMachine({{4, 4}, 12, Rule::kShortlex, order}).value();
    EXPECT_EQ(verify::ProveWords(machine.words(), kMoves).order, order);
    EXPECT_EQ(verify::FindTableMismatch(machine), std::nullopt);
    EXPECT_FALSE(verify::CheckCoverage(machine, {4, 2}, std::nullopt).value().lost);
  }
}

TEST(Verify, FindsWitnessesButNoOrderForTightest) {
  const Machine machine = GenerateMachine({{5, 5}, 14, Rule::kTightest}).value();
  const verify::Proof proof = verify::ProveWords(machine.words(), kMoves);
  EXPECT_FALSE(machine.info().proven);
  EXPECT_EQ(proof.without_witness, 0U);
  EXPECT_EQ(proof.order, std::nullopt);
}

TEST(Verify, TwoWordsThatWitnessEachOtherLoseABoard) {
  const Machine machine =
      ImportMachine(WordsFrom("ud du lr rl rdlurd druldr").value(), {{{3, 3}}}, true).value();
  EXPECT_FALSE(machine.info().proven);
  EXPECT_EQ(verify::ProveWords(machine.words(), kMoves).without_witness, 0U);
  const verify::LostBoard lost = verify::CheckCoverage(machine, {3, 3}, 8).value().lost.value();
  EXPECT_EQ(Replay(lost.start, lost.path), lost.board);
  EXPECT_EQ(lost.path.size(), 6U);
}

TEST(Verify, CountsEveryBoardWhenExhaustive) {
  const verify::Coverage coverage =
      verify::CheckCoverage(TestMachine({3, 2}, 12), {3, 2}, std::nullopt).value();
  EXPECT_TRUE(coverage.exhaustive);
  EXPECT_EQ(coverage.boards, 6U * 360U);
  EXPECT_EQ(coverage.depth, 21);
}

TEST(Verify, NoticesAnyChangedEntryOfTheTable) {
  const Machine& good = TestMachine({3, 3}, 6);
  for (size_t edge = 0; edge < good.table().size(); ++edge) {
    if (good.table()[edge] == Machine::kReject) continue;
    HugeArray<std::byte> payload(good.table().size_bytes() + good.words().size_bytes());
    std::memcpy(payload.data(), good.table().data(), payload.size());
    reinterpret_cast<Machine::State*>(payload.data())[edge] = good.start();
    EXPECT_NE(verify::FindTableMismatch(Machine(good.info(), good.rows(), std::move(payload))),
              std::nullopt);
  }
}

TEST(Import, AMessyListGivesTheGeneratedTable) {
  const Machine& generated = TestMachine({4, 4}, 10);
  std::string text = "\xef\xbb\xbf# from another tool\r\nUUDD, lrlr // redundant\r\n";
  for (auto word = generated.words().rbegin(); word != generated.words().rend(); ++word) {
    absl::StrAppend(&text, ToString(*word), "\r\n\r\n", ToString(*word), "u # holds the last\r\n");
  }
  const Machine imported = ImportMachine(WordsFrom(text).value(), {{{4, 4}}}, true).value();
  EXPECT_TRUE(std::ranges::equal(imported.table(), generated.table()));
  EXPECT_TRUE(std::ranges::equal(imported.words(), generated.words()));
  EXPECT_TRUE(imported.info().proven);
}

TEST(Import, ErrorsNameLineAndCause) {
  EXPECT_EQ(MessageOf(WordsFrom("ud\nlx\n").status()),
            "w:2: letter 2 of 'lx' is 'x', not one of u, d, l, r");
  EXPECT_THAT(MessageOf(WordsFrom(std::string(32, 'u')).status()),
              testing::StartsWith("w:1: a word of 32"));
  EXPECT_EQ(MessageOf(WordsFrom("# nothing\n").status()), "w: no words in it");
}

TEST(Generator, GivesTheSameBytesForAnyBudgetThreadsAndStartingPoint) {
  const MachineSpec spec = {{5, 5}, 14};
  const uint64_t hash = GenerateMachine(spec, {.threads = 1}).value().Hash();
  // Compiling needs 14.4 MiB; at that budget the largest passes must be split.
  EXPECT_EQ(GenerateMachine(spec, {.threads = 5, .memory = 15 << 20}).value().Hash(), hash);
  const TemporaryFolder folder;
  const Cache cache(folder.path());
  ASSERT_TRUE(CachedMachine({spec.size, 11}, cache).ok());
  EXPECT_EQ(GenerateMachine(spec, {}, &cache).value().Hash(), hash);
  EXPECT_EQ(GenerateMachine(spec, {}, &cache).value().Hash(), hash);
}

uint64_t CountShortestPaths(const Board& board, const Distances& distances) {
  uint64_t paths = distances.at(board.tiles) == 0 ? 1 : 0;
  for (const Move move : kMoves) {
    Board next = board;
    if (next.Apply(move) && distances.at(next.tiles) < distances.at(board.tiles))
      paths += CountShortestPaths(next, distances);
  }
  return paths;
}

TEST(AllSolutions, KeepShortestKeepsEveryOne) {
  const Board goal = MakeGoal({3, 3}, GoalKind::kLast);
  const Distances distances = TrueDistances(goal);
  const Machine machine = GenerateMachine({goal.size, 18, Rule::kKeepShortest}).value();
  EXPECT_GT(machine.words().size(), 4U);
  Scrambler scrambler(8);
  for (int trial = 0; trial < 40; ++trial) {
    const Board start = trial < 3 ? scrambler.Walk(goal, trial) : scrambler.Uniform(goal);
    const SolveOptions options = {.algorithm = trial % 4 == 0 ? Algorithm::kIddfs : Algorithm::kIda,
                                  .machine = &machine,
                                  .threads = 2,
                                  .solutions = Solutions::kList};
    const SearchResult result = Solve({start, goal}, options).value();
    EXPECT_EQ(result.solution_count, CountShortestPaths(start, distances));
    EXPECT_EQ(std::set(result.solutions.begin(), result.solutions.end()).size(),
              result.solution_count);
  }
  EXPECT_FALSE(
      Solve({goal, goal}, {.machine = &TestMachine(goal.size, 8), .solutions = Solutions::kCount})
          .ok());
}

}  // namespace
}  // namespace taquin
