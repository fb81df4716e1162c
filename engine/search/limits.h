#pragma once

#include <atomic>
#include <climits>
#include <cstdint>
#include <limits>

#include "engine/base/stopwatch.h"
#include "engine/search/result.h"

namespace taquin {

// When a search gives up. By default, never.
struct Limits {
  double seconds = std::numeric_limits<double>::infinity();
  uint64_t memory = UINT64_MAX;  // for the searches that store boards
  int max_depth = INT_MAX;
  const std::atomic<bool>* interrupt = nullptr;  // set from a signal handler or another thread
};

// Tells the threads of one search when to give up.
class StopSignal {
 public:
  explicit StopSignal(const Limits& limits) : limits_(limits) {}

  // Reads the clock, so ask every few thousand nodes.
  Limit Reached() const {
    if (limits_.interrupt != nullptr && *limits_.interrupt) return Limit::kInterrupt;
    return clock_.seconds() >= limits_.seconds ? Limit::kTime : Limit::kNone;
  }
  bool Due() const {
    return (wanted_ != nullptr && place_ >= wanted_->load(std::memory_order_relaxed)) ||
           Reached() != Limit::kNone;
  }
  double SecondsLeft() const { return limits_.seconds - clock_.seconds(); }

  // A copy for the task at index `place` of a list, which is also due once `wanted` <= `place`.
  // `wanted` must outlive the copy.
  StopSignal ForTask(size_t place, const std::atomic<size_t>& wanted) const {
    StopSignal signal = *this;
    signal.place_ = place;
    signal.wanted_ = &wanted;
    return signal;
  }

 private:
  Limits limits_;
  Stopwatch clock_;
  size_t place_ = 0;
  const std::atomic<size_t>* wanted_ = nullptr;
};

}  // namespace taquin
