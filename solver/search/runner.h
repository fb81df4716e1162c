#pragma once

#include "solver/cancellation.h"
#include "solver/domain.h"

namespace taquin {

class Checkpoint;

// Gives the remote workers of one search. They are released when the last copy is destroyed.
using Recruiter =
    std::function<RemoteWorkers(const Instance&, Direction end, const LoadedConfiguration&)>;

// What a search may have beside this process's threads.
struct Backing {
  Checkpoint* checkpoint = nullptr;
  Recruiter recruiter = nullptr;
};

// Takes searches to their end, on any rank: asks the policy for a step, fetches what that needs
// from the store, and advances the search by it. It chooses nothing and keeps nothing.
class Runner {
 public:
  Runner(Store& store, Cancellation& cancellation) : store_(store), cancellation_(cancellation) {}

  // Checks a run and resolves its request, once and before anything is built. All else here takes
  // only runs that have passed. It may run beside them.
  absl::Status Admit(Run& run) const;
  // A bad instance gives a record with status kInvalid.
  absl::StatusOr<RunRecord> Finish(Search search, const Backing& backing = {}) const;
  // Asks the policy for the search's next step. Without `may_review`, a new search takes what the
  // last one for its goal had.
  Step Plan(Search& search, bool may_review = true) const;
  // Counts seconds of search under `auto` towards a stronger heuristic for the run's goal.
  void AddExperience(const Run& run, double seconds) const;
  // The search's next step, fetched. If its configuration cannot be had, the policy may choose
  // another.
  absl::StatusOr<ReadyStep> Prepare(Search& search) const;
  absl::StatusOr<ReadyStep> Fetch(Search& search, const Step& step) const;
  SolveOptions OptionsFor(const Request& request) const;

  Store& store() const { return store_; }
  Cancellation& cancellation() const { return cancellation_; }

 private:
  // Null unless the run leaves its heuristic to `auto`.
  Experience* ExperienceOf(const Run& run) const;
  absl::StatusOr<RunRecord> AnswerInterrupted(const Search& search, Checkpoint* checkpoint) const;
  absl::StatusOr<RunRecord> AnswerUnsolvable(const Search& search) const;
  absl::Status Advance(Search& search, const ReadyStep& ready, const Backing& backing) const;

  Store& store_;
  Cancellation& cancellation_;
};

}  // namespace taquin
