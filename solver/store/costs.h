#pragma once

#include <algorithm>
#include <map>
#include <span>

#include "engine/base/status.h"

namespace taquin {

// What it takes to get a heuristic or a machine into memory. One that is there costs nothing.
struct Cost {
  double seconds = 0;
  double building = 0;  // the part of the seconds that a full cache would save
  bool fits = true;     // whether it fits the memory budget

  Cost operator+(const Cost& other) const {
    return {seconds + other.seconds, building + other.building, fits && other.fits};
  }
  // Whether the item fits in memory, and getting it takes at most half of `time`.
  bool PaysWithin(double time) const { return fits && 2 * seconds <= std::max(time, 0.0); }
};

// Remembers the fetches that ran out of time or memory, and raises their forecast costs. A policy
// that is asked again after a failure thus chooses something else, if it may.
class Failures {
 public:
  void Note(const std::string& key, const absl::Status& status, double seconds) {
    const bool too_large = absl::IsResourceExhausted(status);
    if (too_large || absl::IsDeadlineExceeded(status))
      seen_[key] = {.seconds = seconds, .fits = !too_large};
  }
  Cost Corrected(const std::string& key, Cost estimate) const {
    const auto failure = seen_.find(key);
    return failure == seen_.end() || estimate.seconds == 0 ? estimate : estimate + failure->second;
  }

 private:
  std::map<std::string, Cost> seen_;
};

}  // namespace taquin
