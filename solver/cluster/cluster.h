#pragma once

#include <condition_variable>
#include <future>
#include <map>
#include <mutex>
#include <thread>

#include "solver/cluster/network.h"
#include "solver/search/runner.h"

namespace taquin {

// Rank 0's view of the other ranks, which run ServeRank. Rank 0 alone reads, prints, schedules and
// checkpoints; the others answer its calls.
class Cluster {
 public:
  Cluster(Network& network, const Cancellation& cancellation);
  // Dismisses the ranks.
  ~Cluster();

  int ranks() const { return network_.ranks(); }
  int ranks_on_host() const { return network_.ranks_on_host(); }

  // A rank that cannot take part makes the search throw.
  Recruiter RecruiterFor(const BuildResources& resources);

  // Runs a whole search on one rank.
  absl::StatusOr<RunRecord> RunOn(int rank, const Run& run, Store& store);

 private:
  class Engagement;

  std::future<std::string> Ask(int rank, const std::string& request);
  void Listen();
  uint64_t HostMemory(const BuildResources& own) const { return own.memory * ranks_on_host(); }

  Network& network_;
  const Cancellation& cancellation_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::map<uint64_t, std::promise<std::string>> unanswered_;
  uint64_t calls_ = 0;
  bool closing_ = false;
  std::thread listener_;
};

// Ranks find machines by name.
absl::Status CheckRanksCanHave(const Request& request);

// The fingerprint of the machine's file that a run names, if any. A partition file travels with it.
absl::StatusOr<std::string> FilesOf(const Run& run, Store& store);

// The life of every rank but 0. Returns when it is dismissed.
void ServeRank(Network& network, const Cache& cache, Reporter& reporter,
               Cancellation& cancellation);

}  // namespace taquin
