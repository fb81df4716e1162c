#pragma once

#include <limits>

#include "engine/base/status.h"
#include "engine/base/stopwatch.h"

namespace taquin {

inline constexpr double kForEver = std::numeric_limits<double>::infinity();

// When a build must give up. By default, never.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(double seconds_from_now) : seconds_(seconds_from_now) {}

  double SecondsLeft() const { return seconds_ - clock_.seconds(); }
  bool Passed() const { return SecondsLeft() <= 0; }
  absl::Status Check() const {
    return Passed() ? absl::DeadlineExceededError("it was not ready in time") : absl::OkStatus();
  }

 private:
  double seconds_ = kForEver;
  Stopwatch clock_;
};

}  // namespace taquin
