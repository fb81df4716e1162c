#pragma once

#include <filesystem>
#include <string>

#include "engine/rules/patterns/pattern_costs.h"
#include "engine/storage/checked_file.h"
#include "engine/storage/pattern_database.h"

namespace taquin {

// A pattern table of a puzzle with rules. Its patterns have no formula to rank them, so it is a
// perfect hash table (after Pibiri and Trani's PTHash, 2021): a pattern's hash picks a *pilot*,
// which was chosen so that the patterns that share it land on free slots.
//
// It holds no keys. A pattern that is not in it cannot reach a goal, so whatever that reads is
// admissible. The very few that found no free slot share the lower cost.
class CostTable final : public PatternDatabase {
 public:
  static uint64_t PatternsWithin(uint64_t bytes) { return bytes * 2 / 3; }

  CostTable(std::string file_name, RuleDefinition definition, RuleAbstraction abstraction,
            PatternCosts costs);

  static absl::StatusOr<CostTable> Load(const std::filesystem::path& path);
  absl::Status Save(const std::filesystem::path& path) const;
  // From the head alone.
  static absl::StatusOr<std::string> DescribeFile(const std::filesystem::path& path);

  const uint8_t* PilotOf(uint64_t hash) const { return Entry(ScaleHash(hash, pilots_)); }
  uint64_t SlotOf(uint64_t hash) const { return SlotWith(*PilotOf(hash), hash); }
  const uint8_t* Entry(uint64_t slot) const {
    return reinterpret_cast<const uint8_t*>(payload_.data()) + slot;
  }
  int CostAt(uint64_t slot) const { return *Entry(slot) * unit_; }

  std::string FileName() const override { return name_; }
  const RuleDefinition& definition() const { return definition_; }
  const RuleAbstraction& abstraction() const { return abstraction_; }
  uint64_t bytes() const override { return payload_.size(); }
  uint64_t patterns() const { return patterns_; }
  bool is_whole() const {
    return abstraction_ == RuleAbstraction::Whole(definition_).Normal(definition_);
  }
  const std::string& chosen() const { return chosen_; }
  uint64_t Hash() const override;

 private:
  CostTable() = default;

  uint64_t SlotWith(uint8_t pilot, uint64_t hash) const {
    return pilots_ + ScaleHash((hash ^ pilot * 0x9e37'79b9'7f4a'7c15) * 0xbf58'476d'1ce4'e5b9,
                               payload_.size() - pilots_);
  }
  void Place(std::span<const PatternCosts::Entry> bucket, std::vector<bool>& taken);
  Parameters FileParameters() const;

  std::string name_;
  RuleDefinition definition_;
  RuleAbstraction abstraction_;
  std::string chosen_;
  uint64_t patterns_ = 0;
  uint64_t pilots_ = 0;
  int unit_ = 1;  // An entry is one byte, so dear costs are rounded down to a multiple of this.
  HugeArray<std::byte> payload_;  // the pilots, and then the slots
};

}  // namespace taquin
