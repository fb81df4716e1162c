#include "engine/permutation/patterns/builder.h"
#include "engine/permutation/searches.h"
#include "formats/permutation/abstraction_reader.h"
#include "formats/permutation/puzzle_reader.h"
#include "solver/permutation/puzzle_heuristics.h"
#include "tests/random_puzzles.h"
#include "tests/support.h"

namespace taquin {
namespace {

using SharedPuzzle = std::shared_ptr<const PermutationPuzzle>;

// By a plain BFS against the moves, the nearest first.
std::vector<std::pair<Position, int>> AllDistances(const PermutationPuzzle& puzzle) {
  std::set<Position> seen(puzzle.goals.begin(), puzzle.goals.end());
  std::vector<std::pair<Position, int>> all;
  all.reserve(seen.size());
  for (const Position& goal : seen) all.emplace_back(goal, 0);
  for (size_t index = 0; index < all.size(); ++index) {
    for (const Permutation& move : puzzle.moves->moves()) {
      Position before(move.size());
      for (size_t point = 0; point < move.size(); ++point)
        before[move[point]] = all[index].first[point];
      if (seen.insert(before).second) all.emplace_back(before, all[index].second + 1);
    }
  }
  return all;
}

SharedPuzzle PuzzleOfDefinition(const std::string& text, const PuzzleChoice& choice = {}) {
  std::istringstream stream(text);
  return ChooseMoves(ReadDefinition(stream, "file").value(), choice).value();
}

class Patterns : public testing::Test {
 protected:
  std::shared_ptr<const PermutationHeuristic> HeuristicOf(const PermutationPuzzle& puzzle,
                                                          const HeuristicChoice& choice) {
    return std::dynamic_pointer_cast<const PermutationHeuristic>(
        store_.StateOf<PuzzleHeuristics>().Make(choice, puzzle, {}).value());
  }

  // A table of the best plan within so many bytes, with entries of any width.
  static std::shared_ptr<const PermutationHeuristic> HeuristicWithBits(
      const PermutationPuzzle& puzzle, uint64_t bytes, int bits) {
    const auto model = std::make_shared<const PuzzleModel>(puzzle, true);
    const std::vector<PuzzleSymmetry> symmetries = FindSymmetries(*model);
    PuzzleHeuristics::Tables tables;
    for (const auto& [size, width] : {std::pair(bytes, bits), {bytes / 3, 4}}) {
      TablePlan plan = ChoosePlans(*model, symmetries, {size}).at(0);
      plan.bits = width;
      tables.push_back(std::make_shared<DistanceTable>(
          BuildDistanceTable(plan, "table", UINT64_MAX, {.threads = 2}).value()));
    }
    return std::make_shared<PermutationPatterns>(model, symmetries, tables);
  }

  // No value is too high, and some positions get their lengths under every machine and kernel.
  void Check(const PermutationPuzzle& puzzle, const PermutationHeuristic& heuristic,
             const std::vector<std::pair<Position, int>>& distances) {
    for (size_t index = 0; index < distances.size(); index += 1 + index / 1000)
      ASSERT_LE(heuristic.Estimate(distances[index].first), distances[index].second);
    for (const char* name : {"none", "parent", "2", "3-words-only", "5"}) {
      const Machine* const machine =
          store_.MachineFor(MachineChoice::Named(name), {{}, {puzzle.moves}}).value();
      for (const size_t index :
           {distances.size() / 50, distances.size() / 3, distances.size() - 1}) {
        const auto& [position, distance] = distances[index];
        if (distance - heuristic.Estimate(position) > (machine->rows() == 1 ? 4 : 6)) continue;
        std::optional<NodeCounts> counts;
        for (const KernelKind kernel : RunnableKernels()) {
          const SearchResult result =
              SolvePosition(puzzle, position,
                            {.heuristic = &heuristic, .machine = machine, .kernel = kernel})
                  .value();
          ASSERT_EQ(std::ssize(result.moves), distance) << name << " " << kKernelNames[kernel];
          ASSERT_EQ(result.completed, counts.value_or(result.completed))
              << name << " " << kKernelNames[kernel];
          counts = result.completed;
          ++searches_;
        }
      }
    }
  }

  TemporaryFolder folder_;
  Store store_{Cache(folder_.path()), {.threads = 1}};
  int searches_ = 0;
};

TEST_F(Patterns, RandomPuzzlesGetTheirDistances) {
  std::mt19937 random(8);
  for (int trial = 0; trial < 60; ++trial) {
    const std::string text = RandomDefinition(random);
    SCOPED_TRACE(text);
    const SharedPuzzle puzzle =
        PuzzleOfDefinition(text, {.quarter_turns = trial % 3 == 1, .as_given = trial % 3 == 2});
    const auto distances = AllDistances(*puzzle);
    Check(*puzzle, *HeuristicWithBits(*puzzle, 300 + random() % 600, 2 << trial / 3 % 3),
          distances);
    Check(*puzzle,
          *HeuristicOf(*puzzle,
                       HeuristicChoice::Named(trial % 4 == 0 ? "patterns=0" : "patterns=1M")),
          distances);
  }
  EXPECT_GT(searches_, 2000);
}

TEST_F(Patterns, SymmetricPuzzlesGetTheirDistances) {
  for (const PuzzleChoice& choice : std::vector<PuzzleChoice>{{"cube2", {"R", "U"}},
                                                              {"cube2", {"R", "U"}, true},
                                                              {"cube3", {"R2", "F2", "U2"}},
                                                              {"topspin-8-4"},
                                                              {"topspin-8-5"},
                                                              {"pancake-7"},
                                                              {"burnt-pancake-5"}}) {
    const SharedPuzzle puzzle = LoadPuzzle(choice).value();
    SCOPED_TRACE(puzzle->name());
    const auto distances = AllDistances(*puzzle);
    for (const int bits : {2, 4})
      Check(*puzzle, *HeuristicWithBits(*puzzle, 2000, bits), distances);
    if (!choice.name.starts_with("cube"))
      Check(*puzzle, *HeuristicOf(*puzzle, HeuristicChoice::Named("gap")), distances);
  }
  EXPECT_GT(searches_, 300);
}

TEST_F(Patterns, ATableOfAllPositionsHasTheDistances) {
  const SharedPuzzle puzzle = LoadPuzzle({"cube2", {"R", "U"}}).value();
  const auto heuristic = HeuristicOf(*puzzle, HeuristicChoice::Named("patterns=1M"));
  const int last_level = store_.StateOf<PuzzleHeuristics>()
                             .TablesOf(HeuristicChoice::Named("patterns=1M"), *puzzle, {})
                             ->at(0)
                             ->outcome.last_level;
  EXPECT_GE(last_level, 11);
  for (const auto& [position, distance] : AllDistances(*puzzle))
    ASSERT_EQ(heuristic->Estimate(position), std::min(distance, last_level + 1));
}

TEST_F(Patterns, AllSolutionsAreThoseOfABlindSearch) {
  const SharedPuzzle puzzle = LoadPuzzle({"cube2", {"R", "U", "F"}}).value();
  const auto heuristic = HeuristicWithBits(*puzzle, 4000, 4);
  const Machine* const machine =
      store_.MachineFor(MachineChoice::Parent(), {{}, {puzzle->moves}}).value();
  size_t most = 0;
  for (const char* scramble : {"F R2 U2 R2", "U F' R2 U2 R2 U' R", "R U F R' U2 F2 R"}) {
    const Position start = puzzle->After(puzzle->moves->Parse(scramble).value());
    SolveOptions options = {.machine = machine, .solutions = Solutions::kList};
    const SearchResult blind = SolvePosition(*puzzle, start, options).value();
    options.heuristic = heuristic.get();
    EXPECT_EQ(SolvePosition(*puzzle, start, options)->solutions, blind.solutions);
    most = std::max(most, blind.solutions.size());
  }
  EXPECT_GT(most, 1U);
}

TEST_F(Patterns, ATaskRefusesAnotherPuzzlesHeuristic) {
  const SharedPuzzle stack = LoadPuzzle({"pancake-6"}).value();
  const SharedPuzzle ring = LoadPuzzle({"topspin-6-4"}).value();
  PermutationPuzzle reversed = *stack;
  std::ranges::reverse(reversed.goals[0]);
  for (const auto& heuristic :
       {HeuristicWithBits(*stack, 600, 4), HeuristicOf(*stack, HeuristicChoice::Named("gap"))}) {
    EXPECT_TRUE(SolvePosition(*stack, reversed.goals[0], {.heuristic = heuristic.get()}).ok());
    EXPECT_FALSE(SolvePosition(*ring, ring->goals[0], {.heuristic = heuristic.get()}).ok());
    EXPECT_FALSE(SolvePosition(reversed, stack->goals[0], {.heuristic = heuristic.get()}).ok());
  }
}

TEST_F(Patterns, AStarAndWeightsKeepTheirPromises) {
  const SharedPuzzle puzzle = LoadPuzzle({"burnt-pancake-5"}).value();
  const auto distances = AllDistances(*puzzle);
  for (const auto& heuristic :
       {HeuristicWithBits(*puzzle, 600, 2), HeuristicOf(*puzzle, HeuristicChoice::Named("gap"))}) {
    for (size_t index = 0; index < distances.size(); index += 397) {
      const auto& [position, distance] = distances[index];
      EXPECT_EQ(
          std::ssize(SolvePosition(*puzzle, position,
                                   {.algorithm = Algorithm::kAStar, .heuristic = heuristic.get()})
                         ->moves),
          distance);
      for (const Algorithm algorithm : {Algorithm::kIda, Algorithm::kAStar}) {
        const SearchResult weighted =
            SolvePosition(*puzzle, position,
                          {.algorithm = algorithm, .heuristic = heuristic.get(), .weight = 2})
                .value();
        ASSERT_EQ(weighted.status, SearchStatus::kSolved);
        EXPECT_TRUE(puzzle->IsSolved(puzzle->moves->After(position, weighted.moves)));
        EXPECT_LE(std::ssize(weighted.moves), 2 * distance);
      }
    }
  }
}

TEST_F(Patterns, AnAbstractionHasTheDistancesOfItsOwnPuzzle) {
  const SharedPuzzle puzzle = LoadPuzzle({"burnt-pancake-5"}).value();
  std::istringstream file("# the top two are alike\na a .? - b\n");
  const PointColours colours = ReadAbstractions(file, "file", *puzzle->vocabulary).value();
  EXPECT_EQ(colours, (PointColours{{0, 1, 0, 1, 2, 2, 3, 3, 4, 5}}));
  const Position codes(colours[0].begin(), colours[0].end());
  const auto patterns = AllDistances({puzzle->moves, {codes}});
  const std::map<Position, int> of_pattern(patterns.begin(), patterns.end());
  const HeuristicChoice choice = HeuristicChoice::File("file").With(TextOfColours(colours));
  const auto heuristic = HeuristicOf(*puzzle, choice);
  const int most =
      store_.StateOf<PuzzleHeuristics>().TablesOf(choice, *puzzle, {})->at(0)->outcome.last_level +
      1;
  for (const auto& [position, distance] : AllDistances(*puzzle)) {
    const int both = std::max(of_pattern.at(Permuted(codes, position)),
                              of_pattern.at(Permuted(codes, Inverted(position))));
    ASSERT_EQ(heuristic->Estimate(position), std::min(both, most));
  }
}

TEST_F(Patterns, ATableIsTheSameOnAnyThreadsAndAfterLoading) {
  const PuzzleModel model(*LoadPuzzle({"cube3"}).value(), true);
  const TablePlan plan = ChoosePlans(model, FindSymmetries(model), {1 << 20}).at(0);
  const DistanceTable table = BuildDistanceTable(plan, "table", 1 << 20, {.threads = 1}).value();
  EXPECT_EQ(BuildDistanceTable(plan, "table", 1 << 20, {.threads = 3})->Hash(), table.Hash());
  ASSERT_TRUE(table.Save(folder_.path() / "table").ok());
  EXPECT_EQ(DistanceTable::Load(folder_.path() / "table")->Hash(), table.Hash());
}

TEST(Symmetries, AreFoundFromTheMovesAndKeepTheGoals) {
  const auto count = [](const SharedPuzzle& puzzle) {
    return FindSymmetries(PuzzleModel(*puzzle, true)).size();
  };
  EXPECT_EQ(count(LoadPuzzle({"cube3"}).value()), 48U);
  EXPECT_EQ(count(LoadPuzzle({"cube3", {"R", "U"}}).value()), 4U);
  EXPECT_EQ(count(LoadPuzzle({"cube3", {}, false, &Reporter::Silent(), {}, true}).value()), 24U);
  EXPECT_EQ(count(LoadPuzzle({"topspin-17-4"}).value()), 34U * 17);
  EXPECT_EQ(count(LoadPuzzle({"pancake-9"}).value()), 1U);
  const std::vector<std::vector<int>> square = {
      {1, 0, 2, 3}, {0, 2, 1, 3}, {0, 1, 3, 2}, {3, 1, 2, 0}};
  EXPECT_EQ(count(PermutationPuzzle::Make("square", square).value()), 8U);
  EXPECT_EQ(count(PermutationPuzzle::Make("square", square, {}, {{0, 0, 0, 1}}).value()), 2U);
}

TEST(PuzzleModel, TellsStickersApartAndLeavesOutWhatCannotBeSeen) {
  const SharedPuzzle cube = LoadPuzzle({"cube3"}).value();
  Position colours;
  for (const int square : cube->vocabulary->facelets.of_point) colours.push_back(square / 9);
  const PuzzleModel stickers({cube->moves, {colours}}, true);
  EXPECT_EQ(stickers.fingerprint, PuzzleModel(*cube, true).fingerprint);
  const Path scramble = cube->moves->Parse("R U F' D2").value();
  EXPECT_EQ(stickers.Lift(cube->moves->After(colours, scramble)), cube->After(scramble));

  const PuzzleModel idle(
      *PermutationPuzzle::Make("p", {{1, 0, 2, 3}, {0, 1, 3, 2}}, {}, {{0, 1, 2, 2}}).value(),
      false);
  EXPECT_EQ(std::pair(idle.points(), idle.live_moves), (std::pair<size_t, uint64_t>(2, 1)));
}

TEST_F(Patterns, AReversedMachineAcceptsWhatTheMachineDoes) {
  for (const char* name : {"pancake-5", "topspin-8-4", "cube2"}) {
    const SharedPuzzle puzzle = LoadPuzzle({name}).value();
    const Machine& machine =
        *store_.MachineFor(MachineChoice::OfDepth(4), {{}, {puzzle->moves}}).value();
    const ReversedMachine reversed(machine);
    std::mt19937 random(3);
    std::array<int, 2> verdicts{};
    for (int trial = 0; trial < 5000; ++trial) {
      Path path(1 + random() % 7);
      for (Move& move : path) move = static_cast<Move>(random() % machine.moves());
      bool accepts = true;
      for (uint32_t row = 0; const Move move : Path(path.rbegin(), path.rend())) {
        accepts &= (reversed.Allowed(row) >> move & 1) != 0;
        row = reversed.Next(row, move);
      }
      ASSERT_EQ(accepts, machine.Accepts(path)) << name << ": " << machine.Spell(path);
      ++verdicts[accepts ? 1 : 0];
    }
    EXPECT_GT(std::ranges::min(verdicts), 500);
  }
}

TEST(Gaps, AreCountedOnStacksBurntStacksAndRings) {
  const auto estimate = [](const char* name, const Position& position) {
    return GapHeuristic::Make(*LoadPuzzle({name}).value()).value()->Estimate(position);
  };
  EXPECT_EQ(estimate("pancake-5", {2, 1, 4, 3, 0}), 3);
  EXPECT_EQ(estimate("burnt-pancake-3", {1, 0, 3, 2, 5, 4}), 3);
  EXPECT_EQ(estimate("topspin-6-4", {2, 3, 4, 5, 0, 1}), 0);
  EXPECT_EQ(estimate("topspin-6-4", {0, 2, 4, 1, 3, 5}), 3);
  EXPECT_THAT(MessageOf(GapHeuristic::Make(*LoadPuzzle({"cube2"}).value()).status()),
              testing::HasSubstr("for stacks and rings"));
}

}  // namespace
}  // namespace taquin
