#include "engine/permutation/permutation.h"

#include <array>
#include <numeric>
#include <span>
#include <utility>

namespace taquin {
namespace {

void ForEachCycle(const Permutation& move, const auto& use) {
  std::array<bool, kMaxPoints> seen{};
  std::array<uint8_t, kMaxPoints> cycle{};
  for (size_t first = 0; first < move.size(); ++first) {
    size_t length = 0;
    for (size_t point = first; !std::exchange(seen[point], true); point = move[point])
      cycle[length++] = point;
    if (length > 0) use(std::span(cycle).first(length));
  }
}

}  // namespace

Permutation IdentityOn(size_t points) {
  Permutation identity(points);
  std::iota(identity.begin(), identity.end(), 0);
  return identity;
}

Position Permuted(const Position& before, const Permutation& move) {
  Position after(move.size());
  for (size_t point = 0; point < move.size(); ++point) after[point] = before[move[point]];
  return after;
}

Permutation Inverted(const Permutation& move) {
  Permutation inverse(move.size());
  for (size_t point = 0; point < move.size(); ++point) inverse[move[point]] = point;
  return inverse;
}

Permutation PowerOf(const Permutation& move, int64_t exponent) {
  if (exponent == 1) return move;
  Permutation power(move.size());
  ForEachCycle(move, [&](std::span<const uint8_t> cycle) {
    const int64_t length = std::ssize(cycle);
    for (int64_t to = (exponent % length + length) % length; const uint8_t point : cycle) {
      power[point] = cycle[to];
      to = to + 1 == length ? 0 : to + 1;
    }
  });
  return power;
}

// On 256 points the order stays below 2^53.
int64_t OrderOf(const Permutation& move) {
  int64_t order = 1;
  ForEachCycle(move,
               [&](std::span<const uint8_t> cycle) { order = std::lcm(order, std::ssize(cycle)); });
  return order;
}

}  // namespace taquin
