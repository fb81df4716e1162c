#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace taquin {

// The greatest cost of a path, a bound or an estimate. Two such costs and a move still fit an int.
inline constexpr int kMostCost = 1'000'000'000;

// The W of f = g + W h (Pohl, 1970), in hundredths, so that every kernel rounds alike. With an
// admissible h, a search by that f finds a solution at most W times as long as the shortest.
struct Weight {
  static constexpr int kOne = 100;
  static constexpr double kMost = 100;
  int hundredths = kOne;

  // Rounds down, so that the requested bound on suboptimality still holds.
  static Weight Of(double weight) { return {static_cast<int>(std::floor(weight * kOne + 1e-6))}; }

  bool is_one() const { return hundredths == kOne; }
  int Times(int estimate) const {
    return static_cast<int>(std::min<int64_t>(kMostCost, int64_t{estimate} * hundredths / kOne));
  }
  // No solution is shorter than this, if every path to the goal has a node of at least that cost.
  int LengthProvedBy(int cost) const {
    return static_cast<int>((int64_t{cost} * kOne + hundredths - 1) / hundredths);
  }
};

}  // namespace taquin
