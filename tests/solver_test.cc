#include "solver/solver.h"

#include <future>
#include <nlohmann/json.hpp>
#include <set>

#include "engine/storage/checked_file.h"
#include "tests/support.h"

namespace taquin {
namespace {

constexpr FileKind kCheckpoint = {"TAQUINCK", "checkpoint", 1};

// The searches in a checkpoint, as docs/formats.md has them.
nlohmann::json SavedSearches(const std::filesystem::path& path) {
  const absl::StatusOr<CheckedFile> file = ReadCheckedFile(path, kCheckpoint);
  if (!file.ok()) return nlohmann::json::array();
  const std::span<const char> text = file->View<char>(0, file->payload.size());
  return nlohmann::json::parse(text.begin(), text.end());
}

TEST(Solver, GoesOnFromWhereItWasCancelled) {
  const TemporaryFolder folder;
  // The second would take minutes.
  const std::vector<Instance> boards =
      ReadBoards({.set = "korf100", .only = IdRanges::Parse("9,88,94").value()}).value();
  Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                     .duplicates = MachineChoice::OfDepth(2),
                     .kernel = KernelKind::kReference};
  const JobOptions job = {.checkpoint = folder.path() / "checkpoint", .checkpoint_interval = 0.01};
  Solver solver({.cache = Cache(folder.path()), .resources = {.threads = 2}});

  auto solving =
      std::async(std::launch::async, [&] { return solver.SolveAll(boards, request, job); });
  while (solving.wait_for(std::chrono::milliseconds(1)) == std::future_status::timeout) {
    const nlohmann::json saved = SavedSearches(*job.checkpoint);
    if (saved.size() == 2 && saved[1]["state"]["bound"] >= 53) solver.cancellation().Cancel();
  }
  const std::vector<RunRecord> cancelled = solving.get().value();
  ASSERT_EQ(cancelled.size(), 2U);
  const SearchResult& so_far = cancelled[1].result;
  EXPECT_EQ(so_far.limit, Limit::kInterrupt);
  ASSERT_GE(so_far.lower_bound, 53);

  // With no depth to search, it can have its counts only from the file.
  solver.cancellation().Reset();
  request.kernel = KernelKind::kAuto;
  request.limits.max_depth = 0;
  EXPECT_EQ(solver.SolveAll(boards, request, job).value()[1].result.completed, so_far.completed);

  request.limits.max_depth = so_far.lower_bound;
  const std::vector<RunRecord> resumed = solver.SolveAll(boards, request, job).value();
  ASSERT_EQ(resumed.size(), 3U);
  for (const RunRecord& record : resumed)
    EXPECT_EQ(record.result.completed, solver.Solve(record.instance, request)->result.completed);
}

TEST(Solver, RefusesACheckpointWithASubtreeOutsideTheTree) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const Puzzle puzzle = ParsePuzzle("8 6 7/2 5 4/3 0 1", "last").value();
  const Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                           .duplicates = MachineChoice::OfDepth(2),
                           .limits = {.max_depth = 21}};
  const JobOptions job = {.checkpoint = folder.path() / "checkpoint"};
  ASSERT_TRUE(solver.Solve(puzzle, request, job).ok());
  nlohmann::json saved = SavedSearches(*job.checkpoint);
  ASSERT_EQ(saved.at(0)["state"]["bound"], 21);
  const auto error_with = [&](const std::string& path) {
    saved[0]["state"]["subtrees"] = nlohmann::json::array({nlohmann::json::array({path, 1})});
    const std::string text = saved.dump();
    EXPECT_TRUE(
        WriteCheckedFile(*job.checkpoint, kCheckpoint, {}, {std::as_bytes(std::span(text))}).ok());
    return MessageOf(solver.Solve(puzzle, request, job).status());
  };
  EXPECT_EQ(error_with("ul"), "");
  // Off the board, forbidden by the machine, and longer than the bound.
  for (const char* path : {"d", "ud", "uldruldruldruldruldrul"})
    EXPECT_THAT(error_with(path), testing::HasSubstr("a subtree is not in the tree")) << path;
}

TEST(Solver, AnswersAListAfterACancelBeforeItsStart) {
  const TemporaryFolder folder;
  const std::vector<Instance> boards =
      ReadBoards({.set = "korf100", .only = IdRanges::Parse("9,12,19").value()}).value();
  const Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                           .duplicates = MachineChoice::OfDepth(2)};
  const JobOptions job = {.checkpoint = folder.path() / "checkpoint"};
  Solver solver({.cache = Cache(folder.path())});

  EXPECT_FALSE(solver.cancellation().Cancel());
  const std::vector<RunRecord> cancelled = solver.SolveAll(boards, request, job).value();
  ASSERT_EQ(cancelled.size(), 1U);
  EXPECT_EQ(cancelled[0].result.limit, Limit::kInterrupt);
  EXPECT_TRUE(std::filesystem::exists(*job.checkpoint));

  solver.cancellation().Reset();
  const std::vector<RunRecord> records = solver.SolveAll(boards, request, job).value();
  const auto truth = DataRows("korf100.txt");
  ASSERT_EQ(records.size(), 3U);
  for (const RunRecord& record : records)
    EXPECT_EQ(record.result.completed.generated, std::stoul(truth[record.instance.id - 1][4]));
}

TEST(Solver, RefusesABadPuzzleAndAnUnknownName) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const Puzzle puzzle = ParsePuzzle("1 2/0 3", "last").value();
  EXPECT_EQ(ToString(solver.Solve(puzzle).value().result.moves), "r");
  EXPECT_THAT(MessageOf(solver.Solve(Puzzle{{{2, 2}, {1, 0}}, puzzle.goal}).status()),
              testing::HasSubstr("4 cells"));
  EXPECT_THAT(
      MessageOf(solver.Solve(puzzle, {.heuristic = HeuristicChoice::Named("best")}).status()),
      testing::HasSubstr("unknown heuristic 'best'"));
}

TEST(Lists, EasyAndHardBoardsKeepTheirOrderAndCounts) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path()), .resources = {.threads = 3}});
  Scrambler scrambler(4);
  const std::vector<Instance> hard = SetInstances("korf100");
  std::vector<Instance> boards;
  for (int id = 1; id <= 300; ++id) {
    const Board goal = MakeGoal(id % 50 < 40 ? Size{3, 3} : Size{4, 2}, GoalKind::kLast);
    boards.push_back(
        {.id = id,
         .puzzle = id % 100 == 70 ? hard[6].puzzle : Puzzle{scrambler.Uniform(goal), goal}});
  }
  boards[100].error = BadInput("unreadable");
  boards[200].puzzle = ParsePuzzle("2 1/3 0").value();
  const Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                           .duplicates = MachineChoice::OfDepth(2)};
  const std::vector<RunRecord> shared =
      solver.SolveAll(boards, request, {.share = Share::kSubtrees}).value();
  const std::vector<RunRecord> alone = solver.SolveAll(boards, request).value();
  const std::vector<RunRecord> climbing = solver.SolveAll(boards).value();
  ASSERT_EQ(alone.size(), boards.size());
  for (size_t board = 0; board < boards.size(); ++board) {
    const auto outcome = [&](const std::vector<RunRecord>& records) {
      const RunRecord& record = records[board];
      return std::tuple(record.instance.id, record.result.status, record.result.moves.size());
    };
    EXPECT_EQ(outcome(alone), outcome(shared));
    EXPECT_EQ(outcome(climbing), outcome(shared));
    EXPECT_EQ(alone[board].result.completed, shared[board].result.completed);
  }
  EXPECT_GT(std::ranges::count(alone, 1, [](const RunRecord& each) { return each.result.threads; }),
            100);
}

TEST(Direction, AutoIsOneOfTheTwoWhateverTheWorkers) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  std::set<Direction> chosen;
  const auto boards = ReadBoards({.set = "korf100", .only = IdRanges::Parse("2,5,6,9").value()});
  for (const Instance& board : boards.value()) {
    Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                       .threads = 1,
                       .direction = Direction::kAuto};
    const RunRecord raced = solver.Solve(board, request).value();
    EXPECT_EQ(Replay(board.puzzle.start, raced.result.moves), board.puzzle.goal);
    EXPECT_EQ(raced.result.moves.size(), std::stoul(DataRows("korf100.txt")[board.id - 1][1]));
    chosen.insert(raced.direction);
    request.threads = 3;
    request.kernel = KernelKind::kPortable;
    EXPECT_EQ(solver.Solve(board, request).value().result.completed, raced.result.completed);
    request.direction = raced.direction;
    EXPECT_EQ(solver.Solve(board, request).value().result.completed, raced.result.completed);
  }
  EXPECT_EQ(chosen.size(), 2U);
}

TEST(Direction, ARaceThatIsSavedUndecidedEndsAsAnUnbrokenOne) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const Instance board = SetInstances("korf100")[0];
  Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                     .direction = Direction::kAuto};
  const RunRecord whole = solver.Solve(board, request).value();
  ASSERT_EQ(whole.direction, Direction::kBackward);
  const JobOptions job = {.checkpoint = folder.path() / "checkpoint"};
  for (const Limits& limits : {Limits{.seconds = 1e-9}, Limits{.max_depth = 41},
                               Limits{.seconds = 0.0002}, Limits{.max_depth = 47}}) {
    request.limits = limits;
    EXPECT_EQ(solver.Solve(board, request, job).value().result.status, SearchStatus::kLimit);
  }
  request.limits = {};
  const RunRecord resumed = solver.Solve(board, request, job).value();
  EXPECT_EQ(std::pair(resumed.direction, resumed.result.completed),
            std::pair(whole.direction, whole.result.completed));
}

TEST(Lists, BoardsAtALimitDoNotEachRewriteTheCheckpoint) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const std::filesystem::path path = folder.path() / "checkpoint";
  const auto expect_no_file = [&](const taquin::Run& /*run*/, const RunRecord& record) {
    EXPECT_EQ(record.result.limit, Limit::kDepth);
    EXPECT_FALSE(std::filesystem::exists(path));
    return absl::OkStatus();
  };
  const Request request = {.heuristic = HeuristicChoice::Named("manhattan"),
                           .duplicates = MachineChoice::OfDepth(2),
                           .limits = {.max_depth = 12}};
  EXPECT_EQ(
      solver.SolveAll(SetInstances("korf100"), request, {path, 1e9, Share::kAuto, expect_no_file})
          ->size(),
      100U);
  EXPECT_TRUE(std::filesystem::exists(path));
}

TEST(Direction, BackwardGivesTheSameSolutions) {
  const TemporaryFolder folder;
  Solver solver({.cache = Cache(folder.path())});
  const Puzzle puzzle = ParsePuzzle("8 6 7/2 5 4/3 0 1", "last").value();
  Request request = {.heuristic = HeuristicChoice::Named("strips"), .solutions = Solutions::kList};
  const std::vector<Path> forward = solver.Solve(puzzle, request).value().result.solutions;
  request.direction = Direction::kBackward;
  EXPECT_EQ(forward.size(), 40U);
  EXPECT_EQ(solver.Solve(puzzle, request).value().result.solutions, forward);
}

TEST(Choices, KeepTheirSpelling) {
  for (const char* text : {"", "none", "ancestors", "14", "deep.fsm"})
    EXPECT_EQ(NameOf(ControlNamed(text)), text);
  EXPECT_EQ(HeuristicChoice::Named("6-6-3").kind(), HeuristicChoice::Kind::kBuiltInPartitions);
  EXPECT_EQ(HeuristicChoice::Named("./6-6-3").kind(), HeuristicChoice::Kind::kPartitionFile);
}

}  // namespace
}  // namespace taquin
