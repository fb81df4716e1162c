#pragma once

#include "solver/cancellation.h"
#include "solver/domain.h"

namespace taquin {

class Checkpoint;

// Gives the remote workers of one search. They are released when the last copy is destroyed.
using Recruiter =
    std::function<RemoteWorkers(const Instance&, Direction end, const LoadedConfiguration&)>;

// Optional support for a search: a checkpoint, and workers on other ranks.
struct Backing {
  Checkpoint* checkpoint = nullptr;
  Recruiter recruiter = nullptr;
};

// Takes searches to their end, on any rank: asks the policy for a step, fetches what the step needs
// from the store, and advances the search. The Runner makes no choices and has no state of its own.
// The store and the cancellation must outlive it.
class Runner {
 public:
  Runner(Store& store, Cancellation& cancellation) : store_(store), cancellation_(cancellation) {}

  // Checks a run and resolves its request, once and before anything is built. The other methods
  // require an admitted run. Admit may run concurrently with them.
  absl::Status Admit(Run& run) const;
  // A bad instance gives a record with status kInvalid.
  absl::StatusOr<RunRecord> Finish(Search search, const Backing& backing = {}) const;
  // Asks the policy for the search's next step. Without `may_review`, a new search takes the level
  // of the last search for its goal.
  Step Plan(Search& search, bool may_review = true) const;
  // Counts seconds of search under `auto` towards a stronger heuristic for the run's goal.
  void AddExperience(const Run& run, double seconds) const;
  // Plans and fetches the search's next step. If the fetch fails, the policy may choose another
  // configuration.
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
