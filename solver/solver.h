#pragma once

// The library's entry point: a request in, a result out. docs/library.md describes it.
#include <mutex>
#include <span>

#include "engine/taquin.h"
#include "solver/board_source.h"
#include "solver/job.h"
#include "solver/search/runner.h"

namespace taquin {

class Cluster;

struct SolverOptions {
  Cache cache = Cache::Default();
  BuildResources resources;              // threads, the memory budget, and where progress goes
  Cancellation* cancellation = nullptr;  // null for one of the solver's own
  Cluster* cluster = nullptr;            // null if there is only this process
};

// Solves instances within one cache and memory budget. A Solver finds or builds the pattern
// databases and machines that requests name, and keeps them for later boards. Make one call at a
// time; only the cancellation and SaveCheckpoint are for other threads.
class Solver {
 public:
  explicit Solver(const SolverOptions& options = {});

  // A limit, a cancelled search and an unsolvable board are results; a bad request is an error.
  absl::StatusOr<RunRecord> Solve(const Puzzle& puzzle, const Request& request = {},
                                  const JobOptions& job = {});
  // An instance that could not be read gives a record with status kInvalid.
  absl::StatusOr<RunRecord> Solve(const Instance& instance, const Request& request = {},
                                  const JobOptions& job = {});

  // A record for each board, or for those up to the one that was cancelled.
  absl::StatusOr<std::vector<RunRecord>> SolveAll(std::span<const Instance> instances,
                                                  const Request& request = {},
                                                  const JobOptions& job = {});
  // Solves a list of any length. Records reach `done` in the order of their runs, and `next` and
  // `done` are never called at the same time. Cancelling returns absl::CancelledError.
  absl::Status SolveEach(const NextRun& next, const RunDone& done, const JobOptions& job = {});

  // Loads or builds the heuristic and the machine that a request names, for one end of a solvable
  // instance. For `auto`, those are what a hard instance would end up with. With `for_any_start`,
  // nothing is chosen for the instance's own start.
  absl::StatusOr<LoadedConfiguration> Load(const Instance& instance, const Request& request,
                                           Direction end = Direction::kForward,
                                           bool for_any_start = false);
  // Checks a run and resolves its request, as all of the above do first.
  absl::Status Admit(Run& run) const { return runner_.Admit(run); }

  // For another thread, which is about to end the process after a Cancel that nothing listened to.
  absl::Status SaveCheckpoint();

  Cancellation& cancellation() { return runner_.cancellation(); }
  Store& store() { return store_; }
  const BuildResources& resources() const { return store_.resources(); }
  int ranks() const;
  // What kAuto comes to for a list of that length.
  Share Resolve(Share share, size_t searches) const;

 private:
  absl::Status RunList(const NextRun& next, const RunDone& done, const JobOptions& job,
                       Checkpoint* checkpoint = nullptr);
  absl::Status RunAdmitted(const NextRun& next, const RunDone& done, const JobOptions& job,
                           Checkpoint* checkpoint);

  Cancellation own_cancellation_;
  Cluster* cluster_;
  Store store_;
  Runner runner_;
  std::mutex saving_;
  Checkpoint* open_checkpoint_ = nullptr;  // for SaveCheckpoint alone
};

}  // namespace taquin
