#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "engine/rules/packed_rules.h"
#include "engine/rules/patterns/cost_table.h"
#include "engine/rules/rule_puzzle.h"
#include "engine/search/options.h"

namespace taquin {

// The heuristic of a puzzle with rules: the most that any of its tables gives.
class RuleHeuristic final : public AnyHeuristic {
 public:
  using Tables = std::vector<std::shared_ptr<const CostTable>>;

  // A table, and the hashes of its patterns by the chunks of a packed position.
  struct View {
    template <size_t kWords>
    uint64_t HashOf(const PackedValues<kWords>& values) const {
      uint64_t hash = 0;
      for (const auto& [field, hashes] : chunks) hash ^= hashes[field.In(values)];
      return hash;
    }

    std::shared_ptr<const CostTable> table;
    std::vector<std::pair<PackedRules::Field, std::array<uint64_t, 256>>> chunks = {};
  };

  RuleHeuristic(const RulePuzzle& puzzle, const Tables& tables);

  Databases databases() const override;
  std::string Fingerprint() const override;
  Strength strength() const override {
    return {.is_perfect = !views_.empty() && views_[0].table->is_whole()};
  }

  bool IsFor(const RulePuzzle& puzzle) const { return contents_ == puzzle.contents(); }
  const std::vector<View>& views() const { return views_; }

  int EstimateOf(const Values& values) const;

  template <size_t kWords>
  int Estimate(const PackedValues<kWords>& values) const {
    int most = 0;
    for (const View& view : views_)
      most = std::max(most, view.table->CostAt(view.table->SlotOf(view.HashOf(values))));
    return most;
  }

 private:
  uint64_t contents_;
  std::vector<View> views_;
};

}  // namespace taquin
