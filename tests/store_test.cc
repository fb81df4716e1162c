#include "solver/store/store.h"

#include "engine/tiles/goal.h"
#include "fsmgen/generate.h"
#include "solver/solver.h"
#include "solver/tiles/heuristic_shelf.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(Store, FetchesByTheDeadlineOrNotAtAll) {
  const TemporaryFolder folder;
  Store store(Cache(folder.path()), {});
  const Board goal = MakeGoal({5, 5}, GoalKind::kLast);
  const HeuristicChoice tables = HeuristicChoice::Named("funnel");
  const MachineChoice machine = MachineChoice::OfDepth(22);
  const double estimate = store.CostOf(machine, {{goal.size}}).seconds;
  EXPECT_TRUE(absl::IsDeadlineExceeded(store.Get(tables, goal, Deadline(0.02)).status()));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      store.Get(MachineChoice::OfStates(100'000), goal.size, Rule::kShortlex, Deadline(0.02))
          .status()));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      store.Get(machine, goal.size, Rule::kShortlex, Deadline(0)).status()));
  EXPECT_FALSE(store.shelf<HeuristicShelf>().Has(tables, goal));
  EXPECT_GT(store.CostOf(machine, {{goal.size}}).seconds, estimate);
}

TEST(Store, DoesNotWaitForAnotherBuilderBeyondTheDeadline) {
  const TemporaryFolder folder;
  Store store(Cache(folder.path()), {});
  const FileLock other(folder.path() / "3x3-shortlex-udlr-4.fsm.lock", Reporter::Silent());
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      store.Get(MachineChoice::OfDepth(4), {3, 3}, Rule::kShortlex, Deadline(0.02)).status()));
}

TEST(Store, TablesAndMachinesShareOneBudget) {
  const TemporaryFolder folder;
  constexpr uint64_t kBudget = 30 << 20;
  Store store(Cache(folder.path()), {.memory = kBudget});
  const Board goal = MakeGoal({4, 4}, GoalKind::kLast);
  const Request request = {.heuristic = HeuristicChoice::Named("6-6-3"),
                           .duplicates = MachineChoice::OfDepth(8)};
  const HeuristicShelf& shelf = store.shelf<HeuristicShelf>();
  EXPECT_GT(shelf.CostOf(request.heuristic, std::array{goal}).building, 0);
  EXPECT_FALSE(shelf.Has(request.heuristic, goal));
  ASSERT_TRUE(store.Get(request.heuristic, goal).ok());
  EXPECT_TRUE(shelf.Has(request.heuristic, goal));
  const uint64_t machines =
      store.Get(*request.machine(), goal.size).value()->bytes() +
      store.Get(MachineChoice::OfDepth(3), *LoadPuzzle({"cube2"}).value()).value()->bytes();
  EXPECT_EQ(store.spare_bytes(),
            kBudget - machines - shelf.TableCostOf(request.heuristic, std::array{goal})->memory);

  const MachineChoice deep = MachineChoice::OfDepth(22);
  EXPECT_TRUE(absl::IsResourceExhausted(store.Get(deep, goal.size).status()));
  EXPECT_FALSE(store.CostOf(deep, {{goal.size}}).fits);
  EXPECT_FALSE(shelf.CostOf(HeuristicChoice::Named("7-8"), std::array{goal}).fits);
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
      EXPECT_EQ(MessageOf(solver.Equip(goal, request).status()), "");
    std::filesystem::remove_all(cache.folder());
    EXPECT_EQ(MessageOf(solver.Equip(first, request).status()), "");
    return std::filesystem::exists(cache.folder());
  };
  const TemporaryFolder empty;
  Store store(Cache(empty.path()), {});
  const HeuristicShelf& shelf = store.shelf<HeuristicShelf>();
  const uint64_t for_either = std::max(shelf.TableCostOf(request.heuristic, {&first, 1})->memory,
                                       shelf.TableCostOf(request.heuristic, {&second, 1})->memory);
  EXPECT_TRUE(builds_again(for_either));
  EXPECT_FALSE(builds_again(2 * for_either));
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
