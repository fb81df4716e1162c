#pragma once

#include <cstdint>
#include <random>

#include "engine/tiles/board.h"

namespace taquin {

// Seeded random boards. A seed gives the same boards with every compiler and library.
class Scrambler {
 public:
  explicit Scrambler(uint64_t seed) : random_(seed) {}

  // Every board that can reach `goal` is equally likely.
  Board Uniform(const Board& goal);

  // `steps` random moves from `goal`. The blank turns back only at a dead end.
  Board Walk(const Board& goal, int steps);

 private:
  // The standard distributions differ between libraries. The bias here is below 2^-56.
  size_t Below(size_t limit) { return random_() % limit; }

  std::mt19937_64 random_;
};

}  // namespace taquin
