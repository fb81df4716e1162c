#pragma once

#include "solver/lists/batches.h"
#include "solver/search/runner.h"

namespace taquin {

// One thread's share of each batch: gives each search the step that is at hand for it. An error or
// an interrupt leaves the search open, and is met again when the hard ones are finished.
class FirstTries {
 public:
  explicit FirstTries(const Runner& runner) : runner_(runner) {}

  // The search may wait for others.
  void Add(ListedSearch& listed);
  // Works until no more than `searches` wait.
  void ShrinkTo(size_t searches);

 private:
  void TryAlone(Search& search, const ReadyStep& ready) const;

  const Runner& runner_;
  // The search group stays from batch to batch, and so holds its tables.
  std::shared_ptr<const ReadyStep> step_;
  std::unique_ptr<SearchGroup> group_;
};

}  // namespace taquin
