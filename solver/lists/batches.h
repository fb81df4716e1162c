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
  std::shared_ptr<const ReadyStep> first_step = nullptr;  // if one thread can take that at once
  size_t alike_before = 0;  // how many searches just before it have that same step
};
using SearchBatch = std::vector<ListedSearch, HugeAllocator<ListedSearch>>;

// A quick search takes little longer than its trips between the threads' caches. So whoever goes
// through a batch calls this at each search, to have a later one fetched.
void PrefetchBeyond(size_t index, const SearchBatch& batch);

// Long enough that threads seldom wait at a batch's end, and short enough that results keep coming.
inline constexpr double kBatchSeconds = 1;

class BatchReader {
 public:
  BatchReader(const NextRun& next, const JobOptions& job, int threads)
      : next_(next), job_(job), smallest_(size_t{2} * std::max(1, threads)), size_(smallest_) {}

  // Adds the runs that have come. A program that feeds boards one by one waits for each answer, so
  // this waits for one run at most, and only if it may.
  void Fill(SearchBatch& batch, bool may_wait);
  // Makes later batches larger or smaller.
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

  // Up to the first search that is not over. They are spent after that.
  absl::Status HandOver(SearchBatch& batch);
  // Hands over the rest, and empties the batch.
  absl::Status Close(SearchBatch& batch);

 private:
  const RunDone& done_;
  const JobOptions& job_;
  size_t handed_over_ = 0;
};

}  // namespace taquin
