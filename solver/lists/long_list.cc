#include "solver/lists/long_list.h"

#include <list>
#include <mutex>

#include "engine/base/parallel.h"
#include "solver/heuristics.h"
#include "solver/lists/batches.h"
#include "solver/lists/first_tries.h"

namespace taquin {
namespace {

// The seconds that a search gets on one thread. A longer search keeps all threads busy by itself.
constexpr double kMoment = 0.02;
// A joint search of fewer boards loses more speed than the threads gain in balance.
constexpr size_t kSmallestShare = 64;

class LongList {
 public:
  LongList(const Runner& runner, const NextRun& next, const RunDone& done, const JobOptions& job)
      : runner_(runner), reader_(next, job, threads()), writer_(done, job) {}

  absl::Status Work() {
    SearchBatch batch;
    SearchBatch other;  // the previous batch until that is written, and then the next
    for (reader_.Fill(batch, true); !batch.empty();) {
      const Stopwatch clock;
      LoadFromMemory(batch);
      TAQUIN_RETURN_IF_ERROR(TryEachAlone(batch, [&] {
        absl::Status status = writer_.Close(other);
        if (status.ok()) reader_.Fill(other, false);
        return status;
      }));
      AddUpEasyOnes(batch);
      TAQUIN_RETURN_IF_ERROR(FinishHardOnes(batch));
      if (!other.empty()) TAQUIN_RETURN_IF_ERROR(Climb(batch));
      reader_.Pace(clock.seconds());

      // This batch's records are written during the next batch, unless that would delay them long.
      std::swap(other, batch);
      if (!batch.empty() && clock.seconds() < 2 * kBatchSeconds) continue;
      TAQUIN_RETURN_IF_ERROR(writer_.Close(other));
      reader_.Fill(batch, true);
    }
    return absl::OkStatus();
  }

 private:
  int threads() const { return runner_.store().resources().threads; }

  std::shared_ptr<const ReadyStep> StepAtHand(Search& search) const {
    Step step = runner_.Plan(search, false);
    step.seconds = kMoment;
    const Request request = step.configuration.On(search.request());
    const StoreCosts costs(search.run, runner_.store());
    if ((UsesHeuristic(request.algorithm) &&
         costs.CostOf(request.heuristic, Direction::kForward).seconds > 0) ||
        (request.UsesMachine() && costs.CostOf(*request.machine()).seconds > 0))
      return nullptr;
    absl::StatusOr<LoadedConfiguration> loaded =
        FetchConfiguration(search, request, Direction::kForward, runner_.store(), {});
    if (!loaded.ok()) return nullptr;
    return std::make_shared<ReadyStep>(ReadyStep{std::move(step), *std::move(loaded)});
  }

  static bool HaveOneGoal(const Search& one, const Search& other) {
    return &one.domain() == &other.domain() &&
           one.domain().HaveOneGoal(one.run.instance, other.run.instance);
  }

  static bool AreSame(const ReadyStep& one, const ReadyStep& other) {
    return one.step.configuration == other.step.configuration && one.step.way == other.step.way &&
           one.forward->heuristic == other.forward->heuristic &&
           one.forward->machine == other.forward->machine &&
           one.forward->request.StartsTheSame(other.forward->request);
  }

  // Each batch asks the policy again, since the store may have gained something.
  void LoadFromMemory(SearchBatch& batch) {
    if (batch.size() == 1) return;
    const Search* last = nullptr;
    for (auto& [search, first_step, alike_before] : batch) {
      if (!search.request().SuitsOneThread() || !search.run.instance.error.ok()) continue;
      if (last == nullptr || !latest_step_ || !HaveOneGoal(*last, search) ||
          !last->request().StartsTheSame(search.request())) {
        std::shared_ptr<const ReadyStep> step = StepAtHand(search);
        if (!step || !latest_step_ || !AreSame(*step, *latest_step_)) {
          latest_step_ = std::move(step);
          latest_step_uses_ = 0;
        }
      }
      first_step = latest_step_;
      alike_before = latest_step_uses_++;
      last = &search;
    }
  }

  // Pattern databases that are held here could not be evicted to make room for others.
  void LetGoOfTables() {
    latest_step_ = nullptr;
    idle_tries_.clear();
  }

  // The caller's thread joins the others once it has done `meanwhile`.
  absl::Status TryEachAlone(SearchBatch& batch, const std::function<absl::Status()>& meanwhile) {
    const int asked = batch.front().search.request().threads;
    const int workers = batch.size() == 1 ? 1 : std::max(1, asked > 0 ? asked : threads());
    std::atomic<size_t> taken = 0;
    std::mutex mutex;
    const auto work = [&] {
      std::unique_lock lock(mutex);
      if (idle_tries_.empty()) idle_tries_.emplace_back(runner_);
      std::list<FirstTries> own;
      own.splice(own.end(), idle_tries_, idle_tries_.begin());
      lock.unlock();
      for (size_t index = taken++; index < batch.size(); index = taken++) {
        PrefetchBeyond(index, batch);
        own.front().Add(batch[index]);
        // No thread holds more than its share of what is left, so that all end together.
        own.front().ShrinkTo(std::max(kSmallestShare, (batch.size() - index) / workers));
      }
      own.front().ShrinkTo(0);
      lock.lock();
      idle_tries_.splice(idle_tries_.end(), own);
    };
    absl::Status status;
    std::optional<Cancellation::Listener> listener;
    OnThreads(workers, work, [&] {
      if (!(status = meanwhile()).ok()) taken = batch.size();
      listener.emplace(runner_.cancellation());  // Not before, since input and output can block.
    });
    return status;
  }

  void AddUpEasyOnes(const SearchBatch& batch) {
    const Search* first = nullptr;  // of the latest run of searches with one goal
    double seconds = 0;
    const auto add = [&] {
      if (first != nullptr)
        runner_.AddExperience(first->run, std::exchange(seconds, 0) / threads());
    };
    for (const auto& [search, first_step, alike_before] : batch) {
      if (!search.record || !search.request().heuristic.is_auto()) continue;
      if (first == nullptr || !HaveOneGoal(search, *first)) {
        add();
        first = &search;
      }
      seconds += search.seconds;
    }
    add();
    easy_one_ =
        first != nullptr
            ? std::optional(Search{.run = first->run, .configuration = first->configuration})
            : std::nullopt;
  }

  absl::Status FinishHardOnes(SearchBatch& batch) {
    for (auto& [search, first_step, alike_before] : batch) {
      if (search.record) continue;
      LetGoOfTables();
      TAQUIN_RETURN_IF_ERROR(writer_.HandOver(batch));
      TAQUIN_ASSIGN_OR_RETURN(search.record, runner_.Finish(search));
    }
    return absl::OkStatus();
  }

  // Fetches a stronger heuristic, if the easy searches have now paid for it.
  absl::Status Climb(SearchBatch& batch) {
    if (!easy_one_) return absl::OkStatus();
    Search paid = {easy_one_->run};
    paid.run.request.direction = Direction::kForward;
    const Step step = runner_.Plan(paid);
    if (step.configuration == easy_one_->configuration) return absl::OkStatus();
    TAQUIN_RETURN_IF_ERROR(writer_.HandOver(batch));
    LetGoOfTables();
    const Cancellation::Listener listener(runner_.cancellation());
    runner_.Fetch(paid, step).IgnoreError();  // The list can go on if this fails.
    return absl::OkStatus();
  }

  const Runner& runner_;
  BatchReader reader_;
  BatchWriter writer_;
  std::shared_ptr<const ReadyStep> latest_step_;
  size_t latest_step_uses_ = 0;
  std::list<FirstTries> idle_tries_;
  std::optional<Search> easy_one_;  // a search that the last batch finished under `auto`
};

}  // namespace

absl::Status RunLongList(const Runner& runner, const NextRun& next, const RunDone& done,
                         const JobOptions& job) {
  return LongList(runner, next, done, job).Work();
}

}  // namespace taquin
