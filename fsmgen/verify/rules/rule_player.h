#pragma once

#include <optional>
#include <vector>

#include "engine/rules/rule_puzzle.h"

namespace taquin::verify {

// Applies operators, for the verifier, to positions in which a value may be unknown. An unknown
// equals only itself, so a move that is legal on such a position is legal whatever the unknowns
// are. The puzzle must outlive the player.
class RulePlayer {
 public:
  explicit RulePlayer(const RulePuzzle& puzzle);

  bool IsLegal(Move move, const Terms& position) const;
  Terms Play(Move move, const Terms& position) const;
  Terms Play(const Path& word, Terms position) const;

  // The most general position on which a word is legal, if there is any.
  std::optional<Terms> Precondition(const Path& word) const;

  // The least word in shortlex order that is lower than `word`, costs no more, and has the same
  // effect on `precondition`. With `is_strict` this witness must be shorter and cheaper.
  absl::StatusOr<std::optional<Path>> Witness(const Path& word, const Terms& precondition,
                                              bool is_strict, uint64_t memory) const;

  const RulePuzzle& puzzle() const { return puzzle_; }

 private:
  const RulePuzzle& puzzle_;
  std::vector<std::vector<size_t>> tested_;  // the variables that each operator tests
  int most_written_ = 0;                     // the most variables that an operator writes
};

}  // namespace taquin::verify
