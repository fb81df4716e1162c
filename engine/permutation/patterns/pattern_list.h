#pragma once

#include "engine/base/resources.h"
#include "engine/permutation/patterns/table.h"

namespace taquin {

// Enumerates and ranks all patterns of one coordinate (head or tail; see TablePlan), for use while
// a pattern database is built.
class PatternList {
 public:
  // Returns OutOfRange if the patterns are too many, or if no perfect hash is found for them.
  static absl::StatusOr<PatternList> Of(const TablePlan& plan, const DomainAbstraction& value_map,
                                        const BuildResources& resources);

  size_t size() const { return keys_.size(); }
  const Lanes& lanes() const { return part_.lanes; }
  const PerfectHash& hash() const { return part_.hash; }
  std::span<const uint16_t> pilots() const { return pilots_; }

  uint32_t SlotOf(size_t index) const { return part_.hash(keys_[index]); }
  // The slot of pattern `index` after a move or a symmetry, which must be restricted to the lanes.
  uint32_t SlotOf(size_t index, const PuzzleSymmetry& change) const {
    const uint8_t* const pattern = patterns_.data() + index * change.points.size();
    return part_.hash(
        part_.keys.Of([&](size_t lane) { return change.values[pattern[change.points[lane]]]; }));
  }
  PuzzleSymmetry ChangeOf(const Permutation& move) const {
    return {lanes().Restricted(move), IdentityOn(lanes().samples.size())};
  }

 private:
  explicit PatternList(TablePart part) : part_(std::move(part)) {}

  TablePart part_;
  std::vector<uint8_t> patterns_;
  std::vector<uint64_t> keys_;
  std::vector<uint16_t> pilots_;
};

}  // namespace taquin
