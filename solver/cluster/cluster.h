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

// Refuses a machine that exists only in memory, since other ranks find machines by name.
absl::Status CheckRanksCanHave(const Request& request);

// The fingerprint of the machine file that a run names, or "". A partition file needs no
// fingerprint, since its text is sent with the run.
absl::StatusOr<std::string> FilesOf(const Run& run, Store& store);

// The main loop of every rank but 0. Returns when rank 0 dismisses the rank.
void ServeRank(Network& network, const Cache& cache, Reporter& reporter,
               Cancellation& cancellation);

}  // namespace taquin
