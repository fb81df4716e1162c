#include "engine/permutation/permutation.h"

#include <numeric>

namespace taquin {
namespace {

std::vector<std::vector<uint8_t>> CyclesOf(const Permutation& move) {
  std::vector<std::vector<uint8_t>> cycles;
  std::vector<bool> seen(move.size());
  for (size_t first = 0; first < move.size(); ++first) {
    if (!seen[first]) cycles.emplace_back();
    for (size_t point = first; !seen[point]; point = move[point]) {
      seen[point] = true;
      cycles.back().push_back(point);
    }
  }
  return cycles;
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
  Permutation power(move.size());
  for (const std::vector<uint8_t>& cycle : CyclesOf(move)) {
    const int64_t length = std::ssize(cycle);
    for (int64_t index = 0; index < length; ++index)
      power[cycle[index]] = cycle[(index + exponent % length + length) % length];
  }
  return power;
}

// On 256 points it stays below 2^53.
int64_t OrderOf(const Permutation& move) {
  int64_t order = 1;
  for (const auto& cycle : CyclesOf(move)) order = std::lcm(order, std::ssize(cycle));
  return order;
}

}  // namespace taquin
