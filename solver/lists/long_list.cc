#include "solver/lists/long_list.h"

#include "engine/base/parallel.h"
#include "solver/lists/batches.h"
#include "solver/lists/first_tries.h"
#include "solver/policy/policy.h"

namespace taquin {
namespace {

// A search that takes longer keeps all threads busy by itself.
constexpr double kMoment = 0.02;

class LongList {
 public:
  LongList(const Runner& runner, const NextRun& next, const RunDone& done, const JobOptions& job)
      : runner_(runner), reader_(next, job, threads()), writer_(done, job) {}

  absl::Status Work() {
    SearchBatch before;
    SearchBatch batch;
    SearchBatch after;
    for (reader_.Fill(batch, true); !batch.empty(); std::swap(batch, after)) {
      const Stopwatch clock;
      EquipFromMemory(batch);
      TAQUIN_RETURN_IF_ERROR(TryEachAlone(batch, [&] {
        absl::Status status = writer_.Close(before);
        if (status.ok()) reader_.Fill(after, false);
        return status;
      }));
      AddUpEasyOnes(batch);
      TAQUIN_RETURN_IF_ERROR(FinishHardOnes(batch));
      if (!after.empty()) TAQUIN_RETURN_IF_ERROR(Climb(batch));
      reader_.Pace(clock.seconds());

      // Its records go out during the next batch, unless they would wait long for that.
      std::swap(before, batch);
      if (!after.empty() && clock.seconds() < kBatchSeconds) continue;
      TAQUIN_RETURN_IF_ERROR(writer_.Close(before));
      reader_.Fill(after, true);
    }
    return absl::OkStatus();
  }

 private:
  int threads() const { return runner_.store().resources().threads; }

  std::shared_ptr<const ReadyStep> StepAtHand(const Search& search) const {
    if (!CheckPuzzle(search.puzzle()).ok()) return nullptr;
    Step step = NextStep(search, runner_.store());
    step.seconds = kMoment;
    const Request request = step.outfit.On(search.request());
    if (!runner_.store().HasAll(request, search.puzzle().goal)) return nullptr;
    absl::StatusOr<Equipment> equipment = runner_.store().Fetch(request, search.puzzle().goal);
    if (!equipment.ok()) return nullptr;
    return std::make_shared<ReadyStep>(ReadyStep{std::move(step), *std::move(equipment)});
  }

  void EquipFromMemory(SearchBatch& batch) const {
    if (batch.size() == 1) return;
    const ListedSearch* last = nullptr;
    for (ListedSearch& each : batch) {
      const Search& search = each.search;
      if (!search.request().SuitsOneThread() || !search.run.instance.error.ok()) continue;
      const bool alike = last != nullptr && last->first_step &&
                         last->search.puzzle().goal == search.puzzle().goal &&
                         last->search.request().StartsTheSame(search.request());
      each.first_step = alike ? last->first_step : StepAtHand(search);
      each.alike_before = alike ? last->alike_before + 1 : 0;
      last = &each;
    }
  }

  // The caller's thread joins the others once it has done `meanwhile`.
  absl::Status TryEachAlone(SearchBatch& batch,
                            const std::function<absl::Status()>& meanwhile) const {
    std::atomic<size_t> taken = 0;
    const auto work = [&] {
      FirstTries tries(runner_);
      for (size_t index = taken++; index < batch.size(); index = taken++) tries.Add(batch[index]);
      tries.Finish();
    };
    absl::Status status;
    std::optional<Cancellation::Listener> listener;
    const int asked = batch.front().search.request().threads;
    OnThreads(batch.size() == 1 ? 1
              : asked > 0       ? asked
                                : threads(),
              work, [&] {
                if (!(status = meanwhile()).ok()) taken = batch.size();
                listener.emplace(
                    runner_.cancellation());  // Not before, since input and output can block.
              });
    return status;
  }

  void AddUpEasyOnes(const SearchBatch& batch) {
    for (const auto& [search, first_step, alike_before] : batch) {
      if (!search.record || !search.request().heuristic.is_auto()) continue;
      if (search.outfit != easy_ones_.outfit || search.puzzle().goal != easy_ones_.puzzle().goal) {
        easy_ones_ = {.run = search.run, .outfit = search.outfit};
        easy_ones_.run.request.direction = Direction::kForward;
      }
      easy_ones_.seconds_on_outfit += search.seconds / threads();
    }
  }

  absl::Status FinishHardOnes(SearchBatch& batch) {
    // Tables that are held here could not make room for others.
    for (ListedSearch& each : batch) each.first_step = nullptr;
    for (auto& [search, first_step, alike_before] : batch) {
      if (search.record) continue;
      TAQUIN_RETURN_IF_ERROR(writer_.HandOver(batch));
      TAQUIN_ASSIGN_OR_RETURN(search.record, runner_.Finish(search));
    }
    return absl::OkStatus();
  }

  // Many easy boards pay for stronger tables just as one hard board does.
  absl::Status Climb(const SearchBatch& batch) {
    if (!easy_ones_.outfit) return absl::OkStatus();
    const Step step = NextStep(easy_ones_, runner_.store());
    if (step.outfit == *easy_ones_.outfit) return absl::OkStatus();
    TAQUIN_RETURN_IF_ERROR(writer_.HandOver(batch));
    const Search paid = std::exchange(easy_ones_, {});
    runner_.store()
        .Fetch(step.outfit.On(paid.request()), paid.puzzle().goal, Deadline(step.patience))
        .IgnoreError();  // The list can go on without them.
    return absl::OkStatus();
  }

  const Runner& runner_;
  BatchReader reader_;
  BatchWriter writer_;
  Search easy_ones_;  // those with the latest goal and outfit, as if they were one search
};

}  // namespace

absl::Status RunLongList(const Runner& runner, const NextRun& next, const RunDone& done,
                         const JobOptions& job) {
  return LongList(runner, next, done, job).Work();
}

}  // namespace taquin
