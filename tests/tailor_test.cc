#include "engine/tiles/tailor/tailor.h"

#include <set>

#include "benchmarks/compare/experiment.h"
#include "formats/tiles/partition_writer.h"
#include "solver/json_forms.h"
#include "solver/search/checkpoint.h"
#include "solver/solver.h"
#include "solver/tiles/bespoke_plan.h"
#include "solver/tiles/partitions.h"
#include "solver/tiles/table_pool.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(ConnectedPartitions, AreThoseThatCanBeCountedByHand) {
  // The ring round the centre is cut at one of four pairs of places.
  EXPECT_EQ(ConnectedPartitions({3, 3}, 4, 4).size(), 4U);
  // A 3x3 board without a corner has four domino tilings, and none without an edge's middle.
  EXPECT_EQ(ConnectedPartitions({3, 3}, 0, 2).size(), 4U);
  EXPECT_EQ(ConnectedPartitions({3, 3}, 1, 2).size(), 0U);
}

TEST(TablePool, ShrinksWithTheBudgetDownToTheTablesOfFunnel) {
  const std::vector<TableSpec> whole = PoolWithin(UINT64_MAX);
  const uint64_t each = PatternSpace::Measure(kTailoredSize, 6).table_bytes();
  EXPECT_LT(whole.size() * each, 6'000'000'000U);
  EXPECT_EQ(CandidatesFrom(whole, 24).size(), 2182U);
  const uint64_t budget = uint64_t{2} << 30;
  EXPECT_THAT(PoolWithin(budget).size(),
              testing::AllOf(testing::Gt(36U), testing::Lt(budget / each)));

  const std::vector<TableSpec> least = PoolWithin(0);
  EXPECT_EQ(least.size(), 36U);
  const PartitionSet funnel = FindPartitions(HeuristicChoice::Named("funnel"), {}).value();
  for (const int blank : {0, 3, 12, 16})
    EXPECT_THAT(FitToGoal(funnel, blank), testing::IsSubsetOf(CandidatesFrom(least, blank)));
}

// The real pool takes minutes to build, so these tailor a 15-puzzle from patterns of three.
class Tailored : public testing::Test {
 protected:
  std::vector<Partition> Choose(int threads) {
    return TailorPartitions(puzzle_, machine_, candidates_, source_, threads, tailoring_).value();
  }
  SearchResult SolveWith(const std::vector<Partition>& partitions, KernelKind kernel) {
    const Heuristic heuristic =
        PatternHeuristic::Make(puzzle_.goal, partitions, source_, tailoring_.keep).value();
    return Solve(puzzle_, {.heuristic = &heuristic, .machine = &machine_, .kernel = kernel})
        .value();
  }

  TemporaryFolder folder_;
  TableStore tables_ = {Cache(folder_.path()), {}};
  TableSource source_ = [this](const TableSpec& spec) { return tables_.Get(spec); };
  Puzzle puzzle_ = SetInstances("korf100")[8].puzzle;  // of 46 moves
  const Machine& machine_ = TestMachine({4, 4}, 8);
  std::vector<Partition> candidates_ = ConnectedPartitions({4, 4}, 0, 3);
  Tailoring tailoring_ = {.rounds = {{2, 256}, {8, 512}}, .slack = 4};
};

TEST_F(Tailored, IsTheSameOnAnyThreadsAndBeatsOtherPartitions) {
  const std::vector<Partition> chosen = Choose(1);
  EXPECT_EQ(chosen, Choose(3));
  ASSERT_EQ(std::set(chosen.begin(), chosen.end()).size(), 8U);
  const SearchResult result = SolveWith(chosen, KernelKind::kAuto);
  EXPECT_EQ(result.moves.size(), 46U);
  std::vector<Partition> spread;
  spread.reserve(8);
  for (size_t index = 0; index < 8; ++index)
    spread.push_back(candidates_[index * candidates_.size() / 8]);
  EXPECT_LT(result.completed.generated, SolveWith(spread, KernelKind::kAuto).completed.generated);
}

TEST_F(Tailored, KernelsAgreeOnTheMostPartitions) {
  ASSERT_GT(candidates_.size(), PatternHeuristic::kMaxPartitions);
  candidates_.resize(PatternHeuristic::kMaxPartitions);
  const SearchResult reference = SolveWith(candidates_, KernelKind::kReference);
  for (const KernelKind kernel : RunnableKernels())
    EXPECT_EQ(SolveWith(candidates_, kernel).completed, reference.completed);
}

TEST_F(Tailored, AJournalServesOnlyTheSamePool) {
  const PartitionSet pool = {{4, 4}, {candidates_.front(), candidates_.back()}, true};
  const Experiment experiment = {
      .sets = {{"one", {SetInstances("graded")[9]}}},
      .algorithms = {Algorithm::kIda},
      .heuristics = {HeuristicChoice::Named("tailored").Among(PartitionsText(pool))},
      .controls = {MachineChoice::OfDepth(2)},
      .folder = folder_.path() / "out"};
  const auto searches_after = [&](uint64_t gibibytes) {
    Solver solver({.cache = Cache(folder_.path()), .resources = {.memory = gibibytes << 30}});
    Table summary;
    EXPECT_EQ(MessageOf(RunExperiment(experiment, solver, summary)), "");
    return std::ranges::count(ReadBytes(experiment.folder / "journal.jsonl"), '\n');
  };
  EXPECT_EQ(searches_after(8), 1);
  EXPECT_EQ(searches_after(6), 1) << "both hold the whole pool";
  EXPECT_EQ(searches_after(2), 2);
}

TEST_F(Tailored, TheSolverChoosesForEachBoardAndEnd) {
  PartitionSet pool = {{4, 4}, {}, true};
  for (size_t index = 0; index < 24; ++index)
    pool.partitions.push_back(candidates_[index * candidates_.size() / 24]);
  Solver solver({.cache = Cache(folder_.path())});
  Request request = {.heuristic = HeuristicChoice::Named("tailored").Among(PartitionsText(pool)),
                     .duplicates = MachineChoice::OfDepth(8)};
  tailoring_ = {};
  for (const auto& [board, end] :
       {std::pair(8, Direction::kForward), {11, Direction::kForward}, {8, Direction::kBackward}}) {
    const Puzzle puzzle = SetInstances("korf100")[board].puzzle;
    request.direction = end;
    const RunRecord record = solver.Solve(puzzle, request).value();
    EXPECT_EQ(Replay(puzzle.start, record.result.moves), puzzle.goal);
    puzzle_ = Facing(puzzle, end);
    candidates_ = FitToGoal(pool, puzzle_.goal.blank());
    EXPECT_EQ(record.result.completed, SolveWith(Choose(1), KernelKind::kAuto).completed);
    EXPECT_NE(record.result.completed, SolveWith(candidates_, KernelKind::kAuto).completed);
  }
}

TEST_F(Tailored, DesignsPruneMoreAndAreTheSameEachTime) {
  const SearchResult plain = SolveWith(Choose(1), KernelKind::kAuto);
  tailoring_.designs = 1;
  tailoring_.designed_tiles = 5;
  const std::vector<Partition> chosen = Choose(3);
  EXPECT_EQ(Choose(1), chosen);
  const SearchResult designed = SolveWith(chosen, KernelKind::kAuto);
  EXPECT_EQ(designed.moves.size(), 46);
  EXPECT_LT(designed.completed.generated, 0.7 * plain.completed.generated);
}

TEST_F(Tailored, BespokeTablesStayOutOfTheCacheAndAreBuiltAgainForACheckpoint) {
  const PartitionSet pool = {{4, 4}, {candidates_.front(), candidates_.back()}, true};
  Request request = {.heuristic = HeuristicChoice::Named("tailored").Among(PartitionsText(pool)),
                     .duplicates = MachineChoice::OfDepth(2)};
  const Cache cache(folder_.path() / "cache");
  const auto solve = [&](const JobOptions& job) {
    return Solver({.cache = cache}).Solve(puzzle_, request, job).value().result;
  };
  const auto files = [&] {
    return std::distance(std::filesystem::directory_iterator(cache.folder()), {});
  };
  const SearchResult plain = solve({});
  const auto cached = files();
  request.heuristic = HeuristicChoice::Named("bespoke=1").Among(PartitionsText(pool));
  request.limits.max_depth = 42;
  const JobOptions job = {.checkpoint = folder_.path() / "checkpoint"};
  EXPECT_EQ(solve(job).limit, Limit::kDepth);
  request.limits = {};
  const SearchResult resumed = solve(job);
  EXPECT_EQ(resumed.completed, solve({}).completed);
  EXPECT_LT(resumed.completed.generated, plain.completed.generated);
  EXPECT_EQ(files(), cached);
}

TEST(TablePool, MakesRoomForTheDesignsThatFit) {
  constexpr uint64_t kGibibyte = uint64_t{1} << 30;
  EXPECT_EQ(BespokePlan::Within(4, 2 * kGibibyte).designs, 0);
  EXPECT_EQ(BespokePlan::Within(4, 16 * kGibibyte).designs, 4);
  const uint64_t each = PatternSpace::Measure(kTailoredSize, 6).table_bytes();
  const BespokePlan plan = BespokePlan::Within(4, 5 * kGibibyte);
  EXPECT_THAT(plan.designs, testing::AnyOf(1, 2));
  EXPECT_LT(plan.bytes + PoolWithin(5 * kGibibyte, 4).size() * each, 5 * kGibibyte);
}

TEST_F(Tailored, CheckpointsAndRanksGetTheChoice) {
  const std::vector<Partition> chosen = Choose(1);
  const std::string text = PartitionsText({{4, 4}, chosen, true, tailoring_.keep});
  Request request = {.heuristic = HeuristicChoice::Named("tailored"),
                     .duplicates = MachineChoice::OfDepth(8),
                     .limits = {.max_depth = 42}};
  Solver solver({.cache = Cache(folder_.path())});
  const JobOptions job = {.checkpoint = folder_.path() / "checkpoint"};
  const auto checkpoint = Checkpoint::Open(*job.checkpoint, {}, Reporter::Silent()).value();
  const Search begun = {.run = {{.puzzle = puzzle_}, request},
                        .chosen = {{Direction::kForward, text}},
                        .chosen_for = "tailored"};
  EXPECT_EQ(
      Runner(solver.store(), solver.cancellation()).Finish(begun, {checkpoint.get()})->result.limit,
      Limit::kDepth);
  ASSERT_TRUE(checkpoint->Save().ok());

  request.limits = {};
  EXPECT_THAT(MessageOf(solver.Solve(puzzle_, request).status()), testing::HasSubstr("for 5x5"));
  EXPECT_EQ(solver.Solve(puzzle_, request, job).value().result.completed,
            SolveWith(chosen, KernelKind::kAuto).completed);
  request.heuristic = request.heuristic.With(text);
  EXPECT_EQ(nlohmann::json(request).get<Request>().heuristic, request.heuristic);
}

}  // namespace
}  // namespace taquin
