#pragma once

#include <cmath>

namespace taquin {

// The W of g + W h, in hundredths, so that every kernel rounds alike. A search by that cost finds a
// solution at most W times as long as the shortest.
struct Weight {
  static constexpr int kOne = 100;
  static constexpr double kMost = 100;
  int hundredths = kOne;

  // Rounds down, which keeps the promise.
  static Weight Of(double weight) { return {static_cast<int>(std::floor(weight * kOne + 1e-6))}; }

  bool is_one() const { return hundredths == kOne; }
  int Times(int estimate) const { return estimate * hundredths / kOne; }
  // No solution is shorter than this, if every path to the goal has a node of at least that cost.
  int LengthProvedBy(int cost) const { return (cost * kOne + hundredths - 1) / hundredths; }
};

}  // namespace taquin
