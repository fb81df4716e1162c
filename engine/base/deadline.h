#pragma once

#include <atomic>
#include <limits>

#include "engine/base/status.h"
#include "engine/base/stopwatch.h"

namespace taquin {

inline constexpr double kForEver = std::numeric_limits<double>::infinity();

// The time at which a build must give up; by default, never. The builder has to poll it.
class Deadline {
 public:
  Deadline() = default;
  // The deadline also passes once `called_off` is set. That flag must outlive the deadline.
  explicit Deadline(double seconds_from_now, const std::atomic<bool>* called_off = nullptr)
      : seconds_(seconds_from_now), called_off_(called_off) {}

  Deadline OrSooner(const Deadline& other) const {
    return Deadline(std::min(SecondsLeft(), other.SecondsLeft()),
                    called_off_ != nullptr ? called_off_ : other.called_off_);
  }
  double SecondsLeft() const { return seconds_ - clock_.seconds(); }
  bool Passed() const { return SecondsLeft() <= 0 || (called_off_ != nullptr && *called_off_); }
  absl::Status Check() const {
    return Passed() ? absl::DeadlineExceededError("it was not ready in time") : absl::OkStatus();
  }

 private:
  double seconds_ = kForEver;
  const std::atomic<bool>* called_off_ = nullptr;
  Stopwatch clock_;
};

}  // namespace taquin
