#pragma once

#include "engine/permutation/patterns/domain_abstraction.h"

// Ranks the patterns of any puzzle: a pattern is hashed to a 64-bit key, and a perfect hash maps
// the key to a slot.
namespace taquin {

// A pattern's key is a sum with a term for each bit of the codes and each group of 32 lanes: that
// bit of those lanes, read as a number, times a constant. Lanes that pad the last group repeat lane
// 0.
inline constexpr size_t kLanesInKey = 32;
inline constexpr std::array<uint64_t, 64> kKeyFactors = [] {
  std::array<uint64_t, 64> factors{};
  for (uint64_t state = 0; uint64_t & factor : factors) {
    factor = state += 0x9e3779b97f4a7c15;
    factor = (factor ^ factor >> 30) * 0xbf58476d1ce4e5b9;
    factor = (factor ^ factor >> 27) * 0x94d049bb133111eb;
    factor = (factor ^ factor >> 31) | 1;
  }
  return factors;
}();

// Computes a pattern's key a lane at a time, with the same result as the vector kernel.
class PatternKeys {
 public:
  explicit PatternKeys(const Lanes& lanes);

  int bits() const { return bits_; }
  // The key of the pattern whose lane i has code_at(i).
  uint64_t Of(const auto& code_at) const {
    uint64_t key = 0;
    for (size_t lane = 0; lane < lanes_; ++lane) key += terms_[lane << bits_ | code_at(lane)];
    return key;
  }

 private:
  size_t lanes_;
  int bits_;
  std::vector<uint64_t> terms_;
};

// A perfect hash after PTHash (Pibiri and Trani, 2021). Each key of a fixed set gets its own slot,
// and any other key an arbitrary slot. A key picks a bucket, whose *pilot* was chosen to send the
// bucket's keys to free slots. The caller must point `pilots` at the result of FindPilots.
struct PerfectHash {
  explicit PerfectHash(uint64_t keys = 0)
      : buckets(static_cast<uint32_t>(keys / 4 + 1)),
        slots(static_cast<uint32_t>(keys + keys / 64 + 1)) {}

  static uint64_t Mixed(uint64_t key) { return (key ^ key >> 32) * 0x9e3779b97f4a7c15; }
  uint32_t BucketOf(uint64_t mixed) const { return (mixed >> 32) * buckets >> 32; }
  uint32_t SlotOf(uint64_t mixed, uint64_t pilot) const {
    return ((mixed ^ pilot * 0xbf58476d1ce4e5b9) * 0x94d049bb133111eb >> 32) * slots >> 32;
  }
  uint32_t operator()(uint64_t key) const {
    return SlotOf(Mixed(key), pilots[BucketOf(Mixed(key))]);
  }

  // A pilot for each bucket, or nothing if some bucket has none. The keys must be distinct.
  std::optional<std::vector<uint16_t>> FindPilots(std::span<const uint64_t> keys) const;

  uint32_t buckets;
  uint32_t slots;
  const uint16_t* pilots = nullptr;
};

}  // namespace taquin
