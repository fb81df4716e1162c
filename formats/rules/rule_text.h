#pragma once

#include <istream>
#include <memory>
#include <string>

#include "engine/rules/patterns/abstraction.h"
#include "engine/rules/rule_puzzle.h"

namespace taquin {

// Parses a value for each variable, or "start" for the standard start of a built-in family. With
// `may_be_open`, "-" stands for any value.
absl::StatusOr<Terms> ParseRuleState(const RulePuzzle& puzzle, const std::string& text,
                                     bool may_be_open = false);

// Parses operators applied from `values`, each by name or by a label that only one legal operator
// has. Returns FailedPrecondition for an operator that is not legal.
absl::StatusOr<Path> ParseRuleMoves(const RulePuzzle& puzzle, Values values,
                                    const std::string& text);

// The puzzle with `goal`, a state or a file with one state, as its only goal. Returns the puzzle
// unchanged for empty text or "solved".
absl::StatusOr<std::shared_ptr<const RulePuzzle>> WithRuleGoal(
    std::shared_ptr<const RulePuzzle> puzzle, const std::string& goal);

// Reads the abstractions of a user's pattern databases (see docs/rules.md).
absl::StatusOr<std::vector<RuleAbstraction>> ReadRuleAbstractions(std::istream& input,
                                                                  const std::string& name,
                                                                  const RuleDefinition& definition);

// The positions to count from, and their puzzle.
struct RuleOrigin {
  std::shared_ptr<const RulePuzzle> puzzle;
  Terms positions;
};

// The origin that --from gives: `state`, or the puzzle's first goal if `state` is empty.
absl::StatusOr<RuleOrigin> OriginIn(const std::shared_ptr<const RulePuzzle>& puzzle,
                                    const std::string& state);

}  // namespace taquin
