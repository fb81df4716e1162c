#pragma once

#include "solver/lists/batches.h"
#include "solver/search/runner.h"

namespace taquin {

// One thread's share of each batch: runs the `first_step` of each search that has one. An error or
// an interrupt leaves the search unfinished, and recurs when the Runner finishes the hard searches.
class FirstTries {
 public:
  explicit FirstTries(const Runner& runner) : runner_(runner) {}

  // The search may be queued in a SearchGroup, and must stay in place until ShrinkTo(0).
  void Add(ListedSearch& listed);
  // Works until no more than `searches` wait.
  void ShrinkTo(size_t searches);

 private:
  void TryAlone(Search& search, const ReadyStep& ready) const;

  const Runner& runner_;
  // The search group is kept from batch to batch, which keeps its pattern databases in memory.
  std::shared_ptr<const ReadyStep> step_;
  std::unique_ptr<SearchGroup> group_;
};

}  // namespace taquin
