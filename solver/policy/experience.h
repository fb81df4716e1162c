#pragma once

#include <algorithm>
#include <optional>

#include "solver/choices.h"

namespace taquin {

// No pattern database is worth getting within this many seconds of search, so a quicker search
// never looks at the cache.
inline constexpr double kFirstTrial = 0.005;

// One of the heuristics that `auto` may move up to.
struct Level {
  HeuristicChoice heuristic;
  std::optional<MachineChoice> machine = std::nullopt;  // in place of the default

  friend bool operator==(const Level&, const Level&) = default;
};

// What `auto` has learnt from the earlier searches for one goal of one puzzle. Many easy positions
// thus pay for a stronger heuristic just as one hard position does.
struct Experience {
  double seconds = 0;   // of those searches
  double reviewed = 0;  // the value of `seconds` when the levels were last priced
  std::optional<Level> reached = std::nullopt;
  bool needs_a_star = false;

  // Pricing the levels may take longer than an easy search, so a list does it only now and then.
  bool IsDueForReview() const { return seconds >= std::max(kFirstTrial, 1.25 * reviewed); }
};

}  // namespace taquin
