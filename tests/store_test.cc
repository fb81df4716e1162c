#include "solver/store/store.h"

#include "engine/tiles/goal.h"
#include "fsmgen/generate.h"
#include "solver/heuristics.h"
#include "solver/solver.h"
#include "solver/tiles/tile_heuristics.h"
#include "tests/support.h"

namespace taquin {
namespace {

Instance Solved(const Board& goal) { return {.puzzle = {goal, goal}}; }

absl::Status Fetch(const HeuristicChoice& choice, const Instance& instance, Store& store,
                   const Deadline& deadline = {}) {
  return FetchHeuristic(choice, instance, Direction::kForward, store, deadline).status();
}

TEST(Store, FetchesByTheDeadlineOrNotAtAll) {
  const TemporaryFolder folder;
  Store store(Cache(folder.path()), {});
  const Board goal = MakeGoal({5, 5}, GoalKind::kLast);
  const HeuristicChoice tables = HeuristicChoice::Named("funnel");
  const MachineChoice machine = MachineChoice::OfDepth(22);
  const double estimate = store.CostOf(machine, {{goal.size}}).seconds;
  EXPECT_TRUE(absl::IsDeadlineExceeded(Fetch(tables, Solved(goal), store, Deadline(0.02))));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      store.MachineFor(MachineChoice::OfStates(100'000), {{goal.size}}, Deadline(0.02)).status()));
  EXPECT_TRUE(
      absl::IsDeadlineExceeded(store.MachineFor(machine, {{goal.size}}, Deadline(0)).status()));
  EXPECT_FALSE(StoreCosts({Solved(goal)}, store).Has(tables, Direction::kForward));
  EXPECT_GT(store.CostOf(machine, {{goal.size}}).seconds, estimate);
}

TEST(Store, DoesNotWaitForAnotherBuilderBeyondTheDeadline) {
  const TemporaryFolder folder;
  Store store(Cache(folder.path()), {});
  const FileLock other(folder.path() / "3x3-shortlex-udlr-4.fsm.lock", Reporter::Silent());
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      store.MachineFor(MachineChoice::OfDepth(4), {{{3, 3}}}, Deadline(0.02)).status()));
}

TEST(Store, TablesAndMachinesShareOneBudget) {
  const TemporaryFolder folder;
  constexpr uint64_t kBudget = 30 << 20;
  Store store(Cache(folder.path()), {.memory = kBudget});
  const Board goal = MakeGoal({4, 4}, GoalKind::kLast);
  const Request request = {.heuristic = HeuristicChoice::Named("6-6-3"),
                           .duplicates = MachineChoice::OfDepth(8)};
  const taquin::Run run = {Solved(goal), request};
  const StoreCosts costs(run, store);
  EXPECT_GT(costs.CostOf(request.heuristic, Direction::kForward).building, 0);
  EXPECT_FALSE(costs.Has(request.heuristic, Direction::kForward));
  ASSERT_TRUE(Fetch(request.heuristic, run.instance, store).ok());
  EXPECT_TRUE(costs.Has(request.heuristic, Direction::kForward));
  const uint64_t machines =
      store.MachineFor(*request.machine(), {{goal.size}}).value()->bytes() +
      store.MachineFor(MachineChoice::OfDepth(3), {{}, {LoadPuzzle({"cube2"}).value()->moves}})
          .value()
          ->bytes();
  EXPECT_EQ(
      store.spare_bytes(),
      kBudget - machines -
          store.StateOf<TileHeuristics>().TableCostOf(request.heuristic, std::array{goal})->memory);

  const MachineChoice deep = MachineChoice::OfDepth(22);
  EXPECT_TRUE(absl::IsResourceExhausted(store.MachineFor(deep, {{goal.size}}).status()));
  EXPECT_FALSE(store.CostOf(deep, {{goal.size}}).fits);
  EXPECT_FALSE(costs.CostOf(HeuristicChoice::Named("7-8"), Direction::kForward).fits);
}

TEST(Store, TablesOfOneGoalMakeRoomForThoseOfAnother) {
  const Request request = {.heuristic = HeuristicChoice::Named("strips"),
                           .duplicates = MachineChoice::None()};
  const Board first = MakeGoal({3, 3}, GoalKind::kLast);
  const Board second = MakeGoal({3, 3}, GoalKind::kSnail);
  // A table that is in neither the memory nor the cache must be built again.
  const auto builds_again = [&](uint64_t budget) {
    const TemporaryFolder folder;
    const Cache cache(folder.path() / "cache");
    Solver solver({.cache = cache, .resources = {.memory = budget}});
    for (const Board& goal : {first, second})
      EXPECT_EQ(MessageOf(solver.Load(Solved(goal), request).status()), "");
    std::filesystem::remove_all(cache.folder());
    EXPECT_EQ(MessageOf(solver.Load(Solved(first), request).status()), "");
    return std::filesystem::exists(cache.folder());
  };
  const TemporaryFolder empty;
  Store store(Cache(empty.path()), {});
  const uint64_t for_either = std::max(
      store.StateOf<TileHeuristics>().TableCostOf(request.heuristic, {&first, 1})->memory,
      store.StateOf<TileHeuristics>().TableCostOf(request.heuristic, {&second, 1})->memory);
  EXPECT_TRUE(builds_again(for_either));
  EXPECT_FALSE(builds_again(2 * for_either));
}

// A heuristic with pattern databases for each domain.
std::vector<taquin::Run> OneOfEachDomain() {
  const auto of = [](const char* name) {
    return LoadAnyPuzzle({name}).value()->WithGoal({}).value();
  };
  return {{Solved(MakeGoal({3, 3}, GoalKind::kLast)), {.heuristic = HeuristicChoice::Named("8")}},
          {of("pancake-9"), {.heuristic = HeuristicChoice::Named("patterns=200K")}},
          {of("hanoi-3-9"), {.heuristic = HeuristicChoice::Named("patterns=40K")}}};
}

TEST(Store, EvictsTheIdleDatabasesOfAnyDomainOldestFirst) {
  const TemporaryFolder folder;
  Store store(Cache(folder.path()), {});
  const std::vector<taquin::Run> runs = OneOfEachDomain();
  DatabaseCache& databases = *store.databases();
  const auto fetch = [&](size_t index) {
    return FetchHeuristic(runs[index].request.heuristic, runs[index].instance, Direction::kForward,
                          store)
        .value();
  };
  for (size_t first = 0; first < runs.size(); ++first) {
    std::vector<std::string> names;
    for (size_t step = 0; step < runs.size(); ++step)
      names.push_back(fetch((first + step) % runs.size())->databases().at(0)->FileName());
    const auto held = [&] {
      return std::tuple(databases.Holds(names[0]), databases.Holds(names[1]),
                        databases.Holds(names[2]));
    };
    Domain::SharedHeuristic in_use = fetch((first + 1) % runs.size());
    EXPECT_TRUE(databases.EvictDownTo(databases.bytes() - 1));
    EXPECT_EQ(held(), std::tuple(false, true, true));
    EXPECT_TRUE(absl::IsResourceExhausted(databases.MakeRoom(1, 1, "more")));
    EXPECT_EQ(held(), std::tuple(false, true, false));
    in_use = nullptr;
    databases.EvictDownTo(0);
    EXPECT_EQ(databases.bytes(), 0);
  }
}

TEST(Store, AnIdleDatabaseMakesRoomForASearch) {
  const TemporaryFolder folder;
  const Instance cube = LoadAnyPuzzle({"cube3"}).value()->WithGoal({}).value();
  const Instance towers =
      ReadBoards({.board = "start", .rules = LoadAnyPuzzle({"hanoi-4-7"})->rules})->at(0);
  const Request blind = {.algorithm = Algorithm::kBfs};
  const Request large = {.heuristic = HeuristicChoice::Named("patterns=2M"),
                         .duplicates = MachineChoice::None()};
  Solver roomy({.cache = Cache(folder.path())});
  ASSERT_TRUE(roomy.Load(cube, large).ok());
  const uint64_t database = roomy.store().databases()->bytes();
  const SearchResult alone = roomy.Solve(towers, blind)->result;

  Solver tight(
      {.cache = Cache(folder.path()), .resources = {.memory = database + alone.peak_bytes / 2}});
  ASSERT_TRUE(tight.Load(cube, large).ok());
  EXPECT_EQ(tight.Solve(towers, blind)->result.moves.size(), 25);
  EXPECT_EQ(tight.store().databases()->bytes(), 0);
}

TEST(Store, AMachineInMemoryNeedsNoFile) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const auto machine = std::make_shared<Machine>(GenerateMachine({{4, 4}, 2}).value());
  const RunRecord record =
      solver
          .Solve(SetInstances("korf100")[8], {.heuristic = HeuristicChoice::Named("manhattan"),
                                              .duplicates = MachineChoice::InMemory(machine)})
          .value();
  EXPECT_EQ(record.fsm, "4x4-shortlex-udlr-2");
  EXPECT_EQ(record.result.completed.generated, std::stoul(DataRows("korf100.txt")[8][4]));
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace taquin
