#include "solver/cluster/cluster.h"

#include <deque>

#include "engine/search/split.h"
#include "solver/solver.h"
#include "tests/support.h"

namespace taquin {
namespace {

// Ranks as threads of this process, so that a race check sees all of the code but MPI's.
class LocalRanks {
 public:
  LocalRanks(int ranks, const Cache& cache) : inboxes_(ranks) {
    for (int rank = 0; rank < ranks; ++rank) ends_.emplace_back(*this, rank);
    for (int rank = 1; rank < ranks; ++rank)
      servers_.emplace_back([this, rank, &cache] {
        ServeRank(ends_[rank], cache, Reporter::Silent(), cancellation_);
      });
  }
  Network& first() { return ends_[0]; }

 private:
  class End final : public Network {
   public:
    End(LocalRanks& all, int rank) : all_(all), rank_(rank) {}
    int ranks() const override { return static_cast<int>(all_.inboxes_.size()); }
    void Send(int rank, const std::string& message) override {
      const std::lock_guard lock(all_.mutex_);
      all_.inboxes_[rank].push_back(message);
    }
    std::optional<std::string> TryReceive() override {
      const std::lock_guard lock(all_.mutex_);
      std::deque<std::string>& inbox = all_.inboxes_[rank_];
      if (inbox.empty()) return std::nullopt;
      std::string message = inbox.front();
      inbox.pop_front();
      return message;
    }

   private:
    LocalRanks& all_;
    int rank_;
  };

  Cancellation cancellation_;
  std::mutex mutex_;
  std::vector<std::deque<std::string>> inboxes_;
  std::deque<End> ends_;
  std::vector<std::jthread> servers_;
};

TEST(Cluster, BothWaysToShareGiveTheSignatureCounts) {
  const TemporaryFolder folder;
  const Cache cache(folder.path());
  const auto truth = DataRows("korf100.txt");
  const std::vector<Instance> boards = SetInstances("korf100");
  for (const Share share : {Share::kSubtrees, Share::kBoards}) {
    LocalRanks ranks(3, cache);
    const Cancellation cancellation;
    Cluster cluster(ranks.first(), cancellation);
    Solver solver({.cache = cache, .cluster = &cluster});
    const std::vector ids = {7, 9, 12, 19, 30};
    size_t given = 0;
    std::vector<int> seen;
    const auto next = [&] {
      return given < ids.size()
                 ? std::optional(taquin::Run{boards[ids[given++] - 1],
                                             {.heuristic = HeuristicChoice::Named("manhattan"),
                                              .duplicates = MachineChoice::OfDepth(2),
                                              .threads = 2}})
                 : std::nullopt;
    };
    const auto done = [&](const taquin::Run& /*run*/, const RunRecord& record) {
      seen.push_back(record.instance.id);
      EXPECT_EQ(record.result.completed.generated, std::stoul(truth[seen.back() - 1][4]));
      EXPECT_EQ(record.result.threads, share == Share::kSubtrees && seen.back() == 7 ? 6 : 2);
      return absl::OkStatus();
    };
    EXPECT_TRUE(solver.SolveEach(next, done, {.share = share}).ok());
    EXPECT_EQ(seen, ids);
  }
}

TEST(Resume, AStateStoppedAtAnySubtreeGivesTheSameCounts) {
  const Puzzle puzzle = SetInstances("korf100")[8].puzzle;
  IdaState state;
  SearchResult result;
  int stops = 0;
  for (; result.status != SearchStatus::kSolved; ++stops) {
    std::atomic<bool> interrupt = false;
    const std::vector<KernelKind> kernels = RunnableKernels();
    const SolveOptions options = {
        .machine = &TestMachine({4, 4}, 2),
        .kernel = kernels[stops % kernels.size()],
        .threads = 1 + stops % 3,
        .limits = {.interrupt = &interrupt},
        .hooks = {&state, [&](const IdaState&, const Subtree&) { interrupt = true; }}};
    result = Solve(puzzle, options).value();
  }
  EXPECT_GT(stops, 20);
  EXPECT_EQ(result.moves.size(), 46U);
  EXPECT_EQ(result.completed, (NodeCounts{656059, 1340860}));
}

TEST(Machine, NoReversalIsTheGeneratedMachineOfDepthTwo) {
  const Machine built_in = Machine::NoReversal();
  EXPECT_TRUE(std::ranges::equal(built_in.table(), TestMachine({4, 4}, 2).table()));
  EXPECT_TRUE(std::ranges::equal(built_in.words(), TestMachine({4, 4}, 2).words()));
}

}  // namespace
}  // namespace taquin
