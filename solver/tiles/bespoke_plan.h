#pragma once

#include <cstdint>

namespace taquin {

// How `bespoke` shares a memory budget between its designs (partitions made for one board) and the
// pool of pattern databases (table_pool.h), and what the designs take in time and memory.
struct BespokePlan {
  // With as many of the designs as fit beside the least pool.
  static BespokePlan Within(int designs, uint64_t memory);

  double Seconds(int threads) const;

  int designs = 0;
  uint64_t bytes = 0;  // at the peak, beside the pool
};

}  // namespace taquin
