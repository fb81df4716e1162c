#include <random>
#include <set>

#include "engine/fsm/branching.h"
#include "engine/permutation/searches.h"
#include "engine/permutation/shuffler.h"
#include "engine/taquin.h"
#include "formats/permutation/puzzle_reader.h"
#include "fsmgen/compile.h"
#include "fsmgen/permutation/effect_table.h"
#include "fsmgen/permutation/generate.h"
#include "fsmgen/verify/permutation/report.h"
#include "tests/support.h"

namespace taquin {
namespace {

using testing::HasSubstr;
using PuzzlePointer = std::shared_ptr<const PermutationPuzzle>;

PuzzlePointer BuiltIn(const std::string& name) { return LoadPuzzle({name}).value(); }

// Short cycles, so that some moves commute. Some lack an inverse, and some are the same.
PuzzlePointer RandomPuzzle(std::mt19937& random) {
  const size_t points = 4 + random() % 4;
  std::vector<std::vector<int>> moves(1 + random() % 6, std::vector<int>(points));
  for (std::vector<int>& move : moves) {
    std::iota(move.begin(), move.end(), 0);
    for (size_t swaps = 1 + random() % 2; swaps > 0; --swaps)
      std::swap(move[random() % points], move[random() % points]);
  }
  return PermutationPuzzle::Make("random", moves).value();
}

// The fewest moves to each position, along the paths that the machine accepts.
std::map<Position, int> DistancesUnder(const Machine& machine, const Position& origin) {
  std::map<Position, int> distances = {{origin, 0}};
  std::set<std::pair<Position, uint32_t>> layer = {{origin, 0}};
  for (int depth = 1; !layer.empty(); ++depth) {
    for (const auto& [position, row] : std::exchange(layer, {})) {
      for (int number = 0; number < machine.moves(); ++number) {
        const auto move = static_cast<Move>(number);
        const Machine::State next = machine.Entry(row, move);
        const Position child = machine.puzzle().As<MoveSet>().After(position, Path{move});
        if (next != Machine::kReject && distances.try_emplace(child, depth).first->second == depth)
          layer.emplace(child, Machine::RowOf(next));
      }
    }
  }
  return distances;
}

TEST(Shuffler, EveryKernelMovesEveryWidthAsPlainCodeDoes) {
  std::mt19937 random(1);
  for (const size_t points : {1, 16, 17, 48, 120, 256}) {
    std::vector<std::vector<int>> moves(5, std::vector<int>(points));
    for (std::vector<int>& move : moves) {
      std::iota(move.begin(), move.end(), 0);
      std::ranges::shuffle(move, random);
    }
    const PuzzlePointer puzzle = PermutationPuzzle::Make("any", moves).value();
    const Position start = puzzle->After({Move{4}});
    for (const KernelKind kernel : RunnableKernels()) {
      const Shuffler shuffler(*puzzle->moves, kernel);
      Position expected = shuffler.Padded(puzzle->After({Move{4}, Move{1}}));
      std::ranges::copy(shuffler.Padded(puzzle->After({Move{4}, Move{3}})),
                        std::back_inserter(expected));
      Position children(expected.size());
      shuffler.Children(shuffler.Padded(start).data(), 0b1010, children.data());
      EXPECT_EQ(children, expected) << points << ' ' << kKernelNames[kernel];
    }
  }
}

TEST(PuzzleSpheres, AreThePublishedOnes) {
  for (const std::vector<std::string>& row : DataRows("puzzle-spheres.txt")) {
    PuzzleChoice choice = {row[0], {}, row[2] == "quarter"};
    for (size_t at = 0; row[1] != "-" && at < row[1].size(); at += 2)
      choice.generators.push_back({row[1][at]});
    const PuzzlePointer puzzle = LoadPuzzle(choice).value();
    std::vector<uint64_t> expected;
    for (const std::string& count : std::span(row).subspan(3))
      expected.push_back(std::stoul(count));
    const Limits limits = {.max_depth = static_cast<int>(expected.size()) - 1};
    std::erase(expected, 0);
    EXPECT_EQ(CountSpheres(*puzzle, puzzle->goals[0], limits).boards, expected) << puzzle->name();
  }
}

TEST(PuzzleMachines, OfWordsAloneHaveThePublishedCounts) {
  for (const std::vector<std::string>& row : DataRows("puzzle-machines.txt")) {
    const Machine machine =
        GeneratePuzzleMachine({BuiltIn(row[0])->moves, false}, std::stoi(row[1])).value();
    EXPECT_EQ(machine.rows(), std::stoul(row[2]));
    const std::vector<double> paths = MeasureBranching(machine, {}).value().paths;
    for (size_t length = 0; length + 3 < row.size(); ++length)
      EXPECT_EQ(paths[length], std::stod(row[length + 3])) << row[0] << ' ' << length;
  }
}

TEST(PuzzleMachines, LoseNoPositionOfRandomPuzzles) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 30; ++trial) {
    const PuzzlePointer puzzle = RandomPuzzle(random);
    const auto truth = DistancesUnder(Machine::AcceptAll(puzzle->moves), puzzle->goals[0]);
    const int depth = static_cast<int>(random() % 6);
    const Machine machine = GeneratePuzzleMachine({puzzle->moves, trial % 3 > 0}, depth).value();
    EXPECT_EQ(DistancesUnder(machine, puzzle->goals[0]), truth) << trial;
    std::ostringstream report;
    EXPECT_TRUE(verify::VerifyPuzzleMachine(machine, {}, {}, report).ok()) << report.str();
    // Up to its depth, it leaves one path to each.
    const std::vector<double> paths = MeasureBranching(machine, {}).value().paths;
    for (int length = 0; length <= depth; ++length)
      EXPECT_EQ(paths[length],
                std::ranges::count(truth, length, &std::pair<const Position, int>::second));
  }
}

TEST(PuzzleMachines, TheCommutingRuleReachesBeyondAnyDepth) {
  const PuzzlePointer ring = BuiltIn("topspin-12-2");
  const Path late = ring->moves->Parse("r12 r1 r2 r3 r5").value();
  EXPECT_TRUE(GeneratePuzzleMachine({ring->moves, false}, 3).value().Accepts(late));
  const Machine machine = GeneratePuzzleMachine({ring->moves}, 3).value();
  EXPECT_FALSE(machine.Accepts(late));
  std::ostringstream text;
  ASSERT_TRUE(verify::ExplainPuzzleWord(late, *ring->moves, &machine, 1 << 28, text).ok());
  EXPECT_THAT(text.str(), HasSubstr("witness r5 r12 r1 r2 r3 has"));
  // The well-known automaton of the cube: the start, and one state for each face.
  EXPECT_EQ(GeneratePuzzleMachine({BuiltIn("cube3")->moves}, 2).value().rows(), 7U);
}

TEST(PuzzleMachines, AreTheSameBytesForAnyThreadsAndPasses) {
  const MachinePuzzle cube = {LoadPuzzle({"cube3", {}, true}).value()->moves};
  const Machine machine = GeneratePuzzleMachine(cube, 6, {.threads = 1}).value();
  ASSERT_GT(EffectTable::BytesFor(900'000), 8U << 20);
  EXPECT_EQ(GeneratePuzzleMachine(cube, 6, {.threads = 3, .memory = 17 << 20})->Hash(),
            machine.Hash());
  EXPECT_THAT(MessageOf(GeneratePuzzleMachine(cube, 9, {.memory = 13 << 20}).status()),
              HasSubstr("words to compare"));
}

// Calls the build off at the first progress that starts so, and counts what comes after.
struct Canceller : Reporter {
  void Progress(const std::string& text) override {
    later += called_off ? 1 : 0;
    if (text.starts_with(at)) called_off = true;
  }
  std::string at;
  std::atomic<bool> called_off = false;
  int later = 0;
};

TEST(PuzzleMachines, StopInEveryPhaseWhenCalledOff) {
  for (const char* phase : {"level 6", "compiling", "minimising"}) {
    Canceller canceller;
    canceller.at = phase;
    const BuildResources resources = {.threads = 1,
                                      .reporter = &canceller,
                                      .deadline = Deadline(kForEver, &canceller.called_off)};
    EXPECT_TRUE(absl::IsDeadlineExceeded(
        GeneratePuzzleMachine({BuiltIn("pancake-9")->moves}, 6, resources).status()));
    EXPECT_EQ(canceller.later, 0) << phase;
  }
}

TEST(EffectTable, ReplaysWordsWhoseHashesMatch) {
  const PuzzlePointer cube = BuiltIn("cube2");
  const Shuffler shuffler(*cube->moves);
  const auto word = [&](const char* text) {
    return Alphabet(18).WordOf(cube->moves->Parse(text).value());
  };
  EffectTable table(shuffler, *cube->moves, 2, 10);
  EXPECT_EQ(table.Offer(word("D U"), 7), std::nullopt);
  EXPECT_EQ(table.Offer(word("R U"), 7), std::nullopt);
  EXPECT_EQ(table.Offer(word("U D"), 7), word("D U"));
  EXPECT_EQ(table.Offer(word("D U"), 7), word("D U"));
}

TEST(PuzzleMachines, TheVerifierFindsAWrongWordOrTable) {
  const MachinePuzzle pancakes = {BuiltIn("pancake-5")->moves};
  const Word needed = pancakes.alphabet().WordOf(pancakes.moves->Parse("f2 f5").value());
  const Machine wrong = CompileMachine({{}, 2}, {&needed, 1}, {}, pancakes).value();
  std::ostringstream report;
  EXPECT_FALSE(verify::VerifyPuzzleMachine(wrong, {}, {}, report).ok());
  EXPECT_THAT(report.str(), HasSubstr("none for f2 f5"));

  HugeArray<std::byte> payload(wrong.table().size_bytes());
  std::ranges::copy(std::as_bytes(wrong.table()), payload.begin());
  const Machine without_words(wrong.info(), wrong.rows(), std::move(payload), pancakes);
  EXPECT_THAT(MessageOf(verify::VerifyPuzzleMachine(without_words, {}, {}, report)),
              HasSubstr("disagree"));
}

TEST(PuzzleMachines, KeepTheirPuzzleInTheirFileAndServeNoOther) {
  const TemporaryFolder folder;
  const PuzzlePointer pancakes = BuiltIn("pancake-6");
  const Machine made = GeneratePuzzleMachine({pancakes->moves}, 4).value();
  ASSERT_TRUE(made.Save(folder.path() / "m").ok());
  const Machine loaded = Machine::Load(folder.path() / "m").value();
  EXPECT_EQ(loaded.Hash(), made.Hash());
  EXPECT_TRUE(SolvePosition(*pancakes, pancakes->goals[0], {.machine = &loaded}).ok());
  const PuzzlePointer other = BuiltIn("topspin-5-3");
  EXPECT_EQ(MessageOf(SolvePosition(*other, other->goals[0], {.machine = &loaded}).status()),
            "the machine is for pancake-6, not topspin-5-3");
  const Board goal = TestGoals({2, 2}).front();
  EXPECT_EQ(MessageOf(Solve({goal, goal}, {.machine = &loaded}).status()),
            "the machine is for pancake-6, not sliding tiles");
}

void ExpectCountsOfThePathCounter(const SearchResult& result, const Machine& machine) {
  const std::vector<double> paths = MeasureBranching(machine, {}).value().paths;
  for (size_t bound = 0; bound + 1 < result.iterations.size(); ++bound) {
    const double within = std::accumulate(paths.begin(), paths.begin() + bound + 1, 0.0);
    EXPECT_EQ(result.iterations[bound].nodes.expanded, within);
    EXPECT_EQ(result.iterations[bound].nodes.generated, within - 1 + paths[bound + 1]);
  }
}

TEST(PuzzleSearches, AgreeWithTrueDistancesOnAnyThreads) {
  std::mt19937 random(3);
  for (const char* name : {"pancake-7", "topspin-7-4"}) {
    const PuzzlePointer puzzle = BuiltIn(name);
    const Machine all = Machine::AcceptAll(puzzle->moves);
    const Machine machine = GeneratePuzzleMachine({puzzle->moves}, 3).value();
    for (int trial = 0; trial < 8; ++trial) {
      Path scramble(trial * 3);
      for (Move& move : scramble) move = static_cast<Move>(random() % puzzle->moves->size());
      const Position start = puzzle->After(scramble);
      int truth = INT_MAX;
      for (const auto& [position, distance] : DistancesUnder(all, start))
        truth = puzzle->IsSolved(position) ? std::min(truth, distance) : truth;
      for (const Algorithm algorithm : {Algorithm::kBfs, Algorithm::kBidirectionalBfs})
        EXPECT_EQ(std::ssize(SolvePosition(*puzzle, start, {algorithm}).value().moves), truth);
      const SearchResult alone = SolvePosition(*puzzle, start, {.machine = &machine}).value();
      const SearchResult shared =
          SolvePosition(*puzzle, start, {.machine = &machine, .threads = 3}).value();
      EXPECT_EQ(std::ssize(alone.moves), truth);
      EXPECT_EQ(shared.moves, alone.moves);
      ExpectCountsOfThePathCounter(shared, machine);
    }
  }
}

// All words of that length that solve the position, in order.
void AddSolutions(const PermutationPuzzle& puzzle, const Position& position, size_t length,
                  Path& path, std::vector<Path>& all) {
  if (path.size() == length && puzzle.IsSolved(position)) all.push_back(path);
  for (int move = 0; path.size() < length && move < puzzle.moves->size(); ++move) {
    path.push_back(static_cast<Move>(move));
    AddSolutions(puzzle, Permuted(position, puzzle.moves->moves()[move]), length, path, all);
    path.pop_back();
  }
}

TEST(PuzzleSearches, AllSolutionsOfRandomPuzzlesAreThoseOfBruteForce) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 40; ++trial) {
    const PuzzlePointer puzzle = RandomPuzzle(random);
    Path scramble(4);
    for (Move& move : scramble) move = static_cast<Move>(random() % puzzle->moves->size());
    const Position start = Inverted(puzzle->moves->EffectOf(scramble));
    std::vector<Path> truth;
    Path path;
    for (size_t length = 0; truth.empty(); ++length)
      AddSolutions(*puzzle, start, length, path, truth);
    const Machine machine =
        BuildMachine({{{}, 1 + trial % 4, Rule::kKeepShortest}, {puzzle->moves}}).value();
    std::ostringstream report;
    EXPECT_TRUE(verify::VerifyPuzzleMachine(machine, {}, {}, report).ok()) << report.str();
    // Up to its depth, it leaves just the shortest paths.
    const Position& solved = puzzle->goals[0];
    const auto distances = DistancesUnder(Machine::AcceptAll(puzzle->moves), solved);
    const Path short_one(scramble.begin(), scramble.begin() + machine.info().spec.depth);
    EXPECT_EQ(machine.Accepts(short_one),
              distances.at(puzzle->After(short_one)) == std::ssize(short_one));
    for (const KernelKind kernel : RunnableKernels()) {
      const SearchResult result =
          SolvePosition(
              *puzzle, start,
              {.machine = &machine, .kernel = kernel, .threads = 2, .solutions = Solutions::kList})
              .value();
      EXPECT_EQ(result.solutions, truth) << trial;
      EXPECT_EQ(result.moves, truth.front());
    }
  }
}

TEST(PuzzleSearches, GiveTheFirstSolutionHoweverThreadsShareTheWork) {
  const PuzzlePointer ring = BuiltIn("topspin-14-2");
  const Machine machine = BuildMachine({{{}, 2, Rule::kParent}, {ring->moves}}).value();
  // Its moves commute, so each of their 720 orders solves it.
  const Position start = ring->After(ring->moves->Parse("r13 r11 r9 r7 r5 r3").value());
  for (const int threads : {1, 2, 5}) {
    const SearchResult result =
        SolvePosition(*ring, start, {.machine = &machine, .threads = threads}).value();
    EXPECT_EQ(ring->moves->Spell(result.moves), "r3 r5 r7 r9 r11 r13");
    ExpectCountsOfThePathCounter(result, machine);
  }
}

TEST(PuzzleMachines, ForABudgetOrAnotherOrderLoseNoPosition) {
  for (const char* name : {"pancake-5", "topspin-6-4"}) {
    const PuzzlePointer puzzle = BuiltIn(name);
    const auto truth = DistancesUnder(Machine::AcceptAll(puzzle->moves), puzzle->goals[0]);
    const Machine budgeted = BuildMachine({{.max_states = 20}, {puzzle->moves}}).value();
    EXPECT_THAT(budgeted.rows(), testing::AllOf(testing::Gt(10), testing::Le(20)));
    EXPECT_EQ(DistancesUnder(budgeted, puzzle->goals[0]), truth);

    const std::vector<std::string>& names = puzzle->moves->names();
    const PuzzlePointer turned =
        LoadPuzzle({.name = name, .order = {names[2], names[0], names[3]}}).value();
    const Machine other =
        GeneratePuzzleMachine({turned->moves}, 5).value().InOrderOf({puzzle->moves});
    EXPECT_EQ(DistancesUnder(other, puzzle->goals[0]), truth);
    EXPECT_NE(other.Hash(), GeneratePuzzleMachine({puzzle->moves}, 5)->Hash());
    for (const Word word : other.words())
      EXPECT_FALSE(other.Accepts(other.alphabet().PathOf(word)));
  }
}

TEST(PuzzleSearches, KnowMovesWithoutInversesAndPositionsOutOfReach) {
  const PuzzlePointer turn = PermutationPuzzle::Make("turn", {{1, 2, 3, 0}}).value();
  const Machine whole = GeneratePuzzleMachine({turn->moves}, 4).value();
  for (const Algorithm algorithm : {Algorithm::kBfs, Algorithm::kIddfs}) {
    const SolveOptions options = {.algorithm = algorithm, .machine = &whole};
    EXPECT_EQ(SolvePosition(*turn, {1, 2, 3, 0}, options).value().moves.size(), 3U);
    EXPECT_EQ(SolvePosition(*turn, {1, 0, 2, 3}, options)->status, SearchStatus::kUnsolvable);
  }
  EXPECT_THAT(
      MessageOf(SolvePosition(*turn, {0, 1, 2, 3}, {Algorithm::kBidirectionalBfs}).status()),
      HasSubstr("none undoes m1"));
  EXPECT_THAT(MessageOf(PermutationPuzzle::Make("bad", {{0, 256}}).status()),
              HasSubstr("move 1 is no permutation"));
}

}  // namespace
}  // namespace taquin
