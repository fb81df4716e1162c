#include "solver/board_ids.h"

#include <iterator>

namespace taquin {

bool BoardIds::Assign(Instance& instance) {
  const bool has_own = instance.id != instance.ordinal;
  if (!has_own) instance.id += earlier_boards_;
  instance.ordinal = ++boards_;
  const bool clashes = earlier_boards_ > 0 && IsTaken(instance.id);
  if (clashes) instance.id = taken_.rbegin()->second + 1;
  Take(instance.id);
  return !(clashes && has_own);
}

bool BoardIds::IsTaken(int64_t id) const {
  const auto after = taken_.upper_bound(id);
  return after != taken_.begin() && id <= std::prev(after)->second;
}

void BoardIds::Take(int64_t id) {
  if (IsTaken(id)) return;
  // Memory stays constant: beyond this, the gap before an id counts as taken too.
  constexpr size_t kMostRuns = 1 << 14;
  const auto after = taken_.upper_bound(id);
  if (after != taken_.begin() &&
      (std::prev(after)->second == id - 1 || taken_.size() > kMostRuns)) {
    std::prev(after)->second = id;
    return;
  }
  taken_[id] = id;
  if (after == taken_.end() || taken_.size() <= kMostRuns) return;
  taken_[id] = after->second;
  taken_.erase(after);
}

}  // namespace taquin
