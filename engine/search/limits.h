#pragma once

#include <atomic>
#include <climits>
#include <cstdint>
#include <limits>

#include "engine/base/stopwatch.h"
#include "engine/search/result.h"

namespace taquin {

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
  bool Due() const { return raised_.load(std::memory_order_relaxed) || Reached() != Limit::kNone; }
  double SecondsLeft() const { return limits_.seconds - clock_.seconds(); }
  // For the thread that has found a solution.
  void Raise() { raised_ = true; }

 private:
  Limits limits_;
  Stopwatch clock_;
  std::atomic<bool> raised_ = false;
};

}  // namespace taquin
