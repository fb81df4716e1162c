#include "engine/permutation/patterns/ranking.h"

#include <bit>
#include <numeric>

namespace taquin {

PatternKeys::PatternKeys(const Lanes& lanes)
    : lanes_(lanes.points.size()),
      bits_(std::bit_width(std::max<size_t>(lanes.samples.size(), 1) - 1)),
      terms_(lanes_ << bits_) {
  for (size_t lane = 0; lane < (lanes_ + kLanesInKey - 1) / kLanesInKey * kLanesInKey; ++lane) {
    for (size_t code = 0; code < lanes.samples.size(); ++code) {
      // From the highest bit down, as a vector gives them.
      for (int bit = 0; bit < bits_; ++bit) {
        terms_[(lane < lanes_ ? lane : 0) << bits_ | code] +=
            (uint64_t{code >> (bits_ - 1 - bit) & 1} << lane % kLanesInKey) *
            kKeyFactors[lane / kLanesInKey * 8 + bit];
      }
    }
  }
}

std::optional<std::vector<uint16_t>> PerfectHash::FindPilots(std::span<const uint64_t> keys) const {
  std::vector<uint32_t> ends(buckets + 1);
  for (const uint64_t key : keys) ++ends[BucketOf(Mixed(key)) + 1];
  std::vector<uint32_t> largest_first(buckets);
  std::iota(largest_first.begin(), largest_first.end(), 0);
  std::ranges::stable_sort(largest_first, std::greater(),
                           [&](uint32_t bucket) { return ends[bucket + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<uint64_t> mixed(keys.size());
  for (const uint64_t key : keys) mixed[ends[BucketOf(Mixed(key))]++] = Mixed(key);

  std::vector<uint16_t> found(buckets);
  std::vector<bool> is_taken(slots);
  for (const uint32_t bucket : largest_first) {
    const uint32_t first = bucket == 0 ? 0 : ends[bucket - 1];
    for (uint16_t& pilot = found[bucket];; ++pilot) {
      uint32_t next = first;
      for (; next < ends[bucket] && !is_taken[SlotOf(mixed[next], pilot)]; ++next)
        is_taken[SlotOf(mixed[next], pilot)] = true;
      if (next == ends[bucket]) break;
      if (pilot == UINT16_MAX) return std::nullopt;
      while (next-- > first) is_taken[SlotOf(mixed[next], pilot)] = false;
    }
  }
  return found;
}

}  // namespace taquin
