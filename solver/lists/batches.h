#pragma once

#include <memory>
#include <vector>

#include "engine/storage/huge_pages.h"
#include "solver/job.h"
#include "solver/search/search.h"

// The two ends of a list's pipeline, which do all of its input and output.
namespace taquin {

struct ListedSearch {
  explicit ListedSearch(Run&& run) : search{std::move(run)} {}

  Search search;
  std::shared_ptr<const ReadyStep> first_step =
      nullptr;              // null unless one thread can start at once
  size_t alike_before = 0;  // how many searches just before it have that same step
};
using SearchBatch = std::vector<ListedSearch, HugeAllocator<ListedSearch>>;

// A quick search takes little longer than moving its data between CPU caches. So a loop over a
// batch calls this at each index, to prefetch a later search.
void PrefetchBeyond(size_t index, const SearchBatch& batch);

// Long enough that threads seldom wait at a batch's end, and short enough that results keep coming.
inline constexpr double kBatchSeconds = 1;

// Reads the runs of a list into batches. `next` and `job` must outlive the reader, and
// `job.has_next_now` must be set.
class BatchReader {
 public:
  BatchReader(const NextRun& next, const JobOptions& job, int threads)
      : next_(next), job_(job), smallest_(size_t{2} * std::max(1, threads)), size_(smallest_) {}

  // Adds the runs that are available. A program that feeds boards one by one waits for each answer,
  // so Fill waits for one run at most, and only with `may_wait`.
  void Fill(SearchBatch& batch, bool may_wait);
  // Resizes later batches, so that each takes about kBatchSeconds.
  void Pace(double seconds_of_last);

 private:
  const NextRun& next_;
  const JobOptions& job_;
  size_t smallest_;
  size_t size_;
  bool ended_ = false;
};

// Hands over the records of a batch in order, each once.
class BatchWriter {
 public:
  BatchWriter(const RunDone& done, const JobOptions& job) : done_(done), job_(job) {}

  // Hands over records up to the first unfinished search. A search that has been handed over loses
  // its record and its instance.
  absl::Status HandOver(SearchBatch& batch);
  // Hands over the rest, and empties the batch.
  absl::Status Close(SearchBatch& batch);

 private:
  const RunDone& done_;
  const JobOptions& job_;
  size_t handed_over_ = 0;
};

}  // namespace taquin
