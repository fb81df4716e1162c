#include "solver/long_list.h"

#include <thread>

#include "engine/base/parallel.h"

namespace taquin {
namespace {

// Long enough that threads seldom wait at its end, and short enough that results keep coming.
constexpr double kBatchSeconds = 0.1;
constexpr size_t kLargestBatch = 512;

class LongList {
 public:
  LongList(Runner& runner, const NextRun& next, const RunDone& done, const JobOptions& job)
      : runner_(runner), next_(next), done_(done), job_(job) {}

  absl::Status Work() {
    for (Read(true); !upcoming_.empty();) {
      std::swap(current_, upcoming_);
      const Stopwatch clock;
      TAQUIN_RETURN_IF_ERROR(TryEachAlone());
      TAQUIN_RETURN_IF_ERROR(FinishHardOnes());
      batch_size_ = std::clamp(clock.seconds() < kBatchSeconds ? 2 * batch_size_ : batch_size_ / 2,
                               smallest_batch_, std::max(smallest_batch_, kLargestBatch));
      if (!upcoming_.empty() && clock.seconds() < kBatchSeconds) continue;
      TAQUIN_RETURN_IF_ERROR(HandOver());
      Read(upcoming_.empty());
    }
    return absl::OkStatus();
  }

 private:
  struct Slot {
    Run run;
    std::shared_ptr<const Equipment> equipment = nullptr;
    Runner::Attempt attempt = {};
    std::optional<RunRecord> record = std::nullopt;
  };

  // What `auto` has spent on the latest goal.
  struct Rung {
    Board goal;
    HeuristicChoice heuristic;
    double seconds = 0;
  };

  // A program that feeds boards one by one waits for each answer.
  void Read(bool may_wait) {
    while (!ended_ && upcoming_.size() < batch_size_ &&
           (std::exchange(may_wait, false) || job_.has_next_now())) {
      std::optional<Run> run = next_();
      ended_ = !run;
      if (run) upcoming_.push_back({*std::move(run)});
    }
  }

  absl::Status HandOver() {
    absl::Status status;
    // After a cancel, the solved boards that are next in order still come out.
    for (; handed_over_ < finished_ && (status.ok() || absl::IsCancelled(status)); ++handed_over_) {
      const Slot& slot = tried_[handed_over_];
      if (job_.on_finish) TAQUIN_RETURN_IF_ERROR(job_.on_finish(slot.run, *slot.record));
      status = done_(slot.run, *slot.record);
    }
    status.Update(job_.on_pause());
    return status;
  }

  void EquipFromMemory() {
    const Slot* last = nullptr;
    for (Slot& slot : current_) {
      const auto& [instance, request, tag] = slot.run;
      if (!request.SuitsOneThread() || !instance.error.ok()) continue;
      const bool alike = last != nullptr && last->equipment &&
                         last->run.instance.puzzle.goal == instance.puzzle.goal &&
                         last->run.request.NamesTheSame(request);
      slot.equipment = alike ? last->equipment : runner_.EquipmentAtHand(instance.puzzle, request);
      last = &slot;
    }
  }

  absl::Status TryEachAlone() {
    if (current_.size() > 1) EquipFromMemory();
    const int asked = current_.front().run.request.threads;
    const std::thread::id caller = std::this_thread::get_id();
    absl::Status status;
    std::atomic<size_t> taken = 0;

    OnThreads(asked > 0 ? asked : runner_.resources().threads, [&] {
      std::optional<Cancellation::Listener> listener;
      if (std::this_thread::get_id() == caller) {
        if (!(status = HandOver()).ok()) return;
        tried_.clear();
        Read(false);
        listener.emplace(runner_.cancellation());  // Not before, since input and output can block.
      }
      for (size_t index = taken++; index < current_.size(); index = taken++) {
        Slot& slot = current_[index];
        if (slot.equipment) slot.record = runner_.TryAlone(slot.run, *slot.equipment, slot.attempt);
      }
    });
    return status;
  }

  absl::Status FinishHardOnes() {
    // The three batches change places, and keep their storage.
    std::swap(tried_, current_);
    finished_ = handed_over_ = 0;
    for (Slot& slot : tried_) {
      if (slot.record && slot.run.request.heuristic.is_auto()) Count(slot);
      slot.equipment = nullptr;  // Tables that are held here could not make room for others.
    }
    const Request& request = tried_.back().run.request;
    for (Slot& slot : tried_) {
      if (!slot.record) {
        TAQUIN_RETURN_IF_ERROR(HandOver());
        TAQUIN_ASSIGN_OR_RETURN(slot.record, runner_.Resume(slot.run, std::move(slot.attempt)));
      }
      ++finished_;
    }
    return upcoming_.empty() || !request.heuristic.is_auto() ? absl::OkStatus() : Climb(request);
  }

  void Count(const Slot& slot) {
    const Board& goal = slot.run.instance.puzzle.goal;
    if (goal != rung_.goal || slot.attempt.heuristic != rung_.heuristic)
      rung_ = {goal, slot.attempt.heuristic};
    rung_.seconds += slot.attempt.seconds / runner_.resources().threads;
  }

  // Many easy boards pay for stronger tables just as one hard board does.
  absl::Status Climb(const Request& request) {
    if (rung_.seconds < AutoHeuristic::kShortestTrial) return absl::OkStatus();
    const auto upgrade = AutoHeuristic(runner_.heuristics())
                             .Next(rung_.goal, rung_.heuristic, request.limits.seconds);
    if (!upgrade || rung_.seconds < upgrade->after_seconds) return absl::OkStatus();
    TAQUIN_RETURN_IF_ERROR(HandOver());
    const Board goal = std::exchange(rung_, {}).goal;
    // The list can go on without them.
    runner_.Equip(goal, runner_.OnRung(request, upgrade->heuristic, goal.size)).IgnoreError();
    return absl::OkStatus();
  }

  Runner& runner_;
  const NextRun& next_;
  const RunDone& done_;
  const JobOptions& job_;
  const size_t smallest_batch_ = size_t{2} * std::max(1, runner_.resources().threads);
  size_t batch_size_ = smallest_batch_;
  bool ended_ = false;
  Rung rung_;
  std::vector<Slot> upcoming_;
  std::vector<Slot> current_;
  std::vector<Slot> tried_;
  size_t finished_ = 0;  // of those tried
  size_t handed_over_ = 0;
};

}  // namespace

absl::Status RunLongList(Runner& runner, const NextRun& next, const RunDone& done,
                         const JobOptions& job) {
  return LongList(runner, next, done, job).Work();
}

}  // namespace taquin
