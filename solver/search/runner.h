#pragma once

#include "solver/cancellation.h"
#include "solver/search/search.h"
#include "solver/store/store.h"

namespace taquin {

class Checkpoint;

// Gives the remote workers of one search. They are released when the last copy is destroyed.
using Recruiter = std::function<RemoteWorkers(const Puzzle&, const Equipment&)>;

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

  // A bad instance gives a record with status kInvalid; a bad request gives an error.
  absl::StatusOr<RunRecord> Finish(Search search, const Backing& backing = {}) const;
  // The search's next step. If its outfit cannot be had, the policy may choose another.
  absl::StatusOr<ReadyStep> Prepare(Search& search) const;
  // What a long forward search of a solvable puzzle would run with.
  absl::StatusOr<Equipment> Equip(const Puzzle& puzzle, const Request& request) const;
  SolveOptions OptionsFor(const Request& request) const;

  Store& store() const { return store_; }
  Cancellation& cancellation() const { return cancellation_; }

 private:
  absl::StatusOr<RunRecord> AnswerUnsolvable(const Run& run) const;
  absl::StatusOr<ReadyStep> Fetch(Search& search, const Step& step) const;
  absl::StatusOr<Equipment> FetchEnd(Search& search, const Step& step, Direction end,
                                     const Deadline& deadline) const;
  absl::Status Advance(Search& search, const ReadyStep& ready, const Backing& backing) const;

  Store& store_;
  Cancellation& cancellation_;
};

}  // namespace taquin
