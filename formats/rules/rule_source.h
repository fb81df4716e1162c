#pragma once

#include <absl/container/flat_hash_set.h>

#include "engine/rules/rule_puzzle.h"
#include "formats/positions/source.h"
#include "formats/rules/rule_position.h"

namespace taquin {

// Reads states of a RulePuzzle, or scrambles that start at the puzzle's first goal.
class RuleSource final : public PositionSource {
 public:
  RuleSource(std::istream& stream, std::string name, std::shared_ptr<const RulePuzzle> puzzle,
             ReadOptions options = {});

  Fit FitOf(const Tokens& cells) const override;
  bool MayHavePieces(size_t count) const override { return count == puzzle_->sizes().size(); }
  bool IsSolved(const Tokens& cells) const override;
  absl::StatusOr<WrittenPosition> ParseGoal(const Tokens& cells) const override;
  absl::StatusOr<Instance> Combine(const WrittenStart& start,
                                   const WrittenPosition& goal) const override;
  Instance EmptyInstance() const override { return InstanceOf(RuleStart{puzzle_}); }

 private:
  bool IsMove(const std::string& word) const;
  absl::StatusOr<Values> ValuesOf(const WrittenPosition& written) const;
  absl::StatusOr<Values> AfterScramble(const std::string& moves) const;

  std::shared_ptr<const RulePuzzle> puzzle_;
  absl::flat_hash_set<std::string> values_;  // of all domains, in capitals
  absl::flat_hash_set<std::string> moves_;   // operator names and labels, in capitals
  // A cache: the last goal's text, and the puzzle with that goal.
  mutable std::pair<std::string, std::shared_ptr<const RulePuzzle>> aimed_;
};

}  // namespace taquin
