#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace taquin {

// A point is a place on a puzzle: one side of a piece.
inline constexpr int kMaxPoints = 256;

// What each point shows. Equal values cannot be told apart.
using Position = std::vector<uint8_t>;
// Point i gets what point p[i] had.
using Permutation = std::vector<uint8_t>;

Permutation IdentityOn(size_t points);
// The position after a move. If `before` is a move too, the product: `before`, and then `move`.
Position Permuted(const Position& before, const Permutation& move);
Permutation Inverted(const Permutation& move);
// The exponent may be negative.
Permutation PowerOf(const Permutation& move, int64_t exponent);
// The least power that is the identity.
int64_t OrderOf(const Permutation& move);

// Whether sorting the numbers takes an odd number of swaps.
template <class Number>
bool IsOddOrder(const std::vector<Number>& numbers) {
  bool odd = false;
  for (size_t later = 0; later < numbers.size(); ++later) {
    for (size_t earlier = 0; earlier < later; ++earlier) odd ^= numbers[earlier] > numbers[later];
  }
  return odd;
}

// Whether `numbers` holds each number below its size once.
template <class Number>
bool IsPermutation(const std::vector<Number>& numbers) {
  std::vector<bool> seen(numbers.size());
  for (const Number number : numbers) {
    const auto index = static_cast<size_t>(number);
    if (index >= seen.size() || seen[index]) return false;
    seen[index] = true;
  }
  return true;
}

}  // namespace taquin
