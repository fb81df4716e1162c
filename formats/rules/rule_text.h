#pragma once

#include <istream>
#include <memory>
#include <string>

#include "engine/rules/patterns/abstraction.h"
#include "engine/rules/rule_puzzle.h"

namespace taquin {

// A value for each variable, or "start" for that of a built-in family. With `may_be_open`, "-"
// stands for any.
absl::StatusOr<Terms> ParseRuleState(const RulePuzzle& puzzle, const std::string& text,
                                     bool may_be_open = false);

// Rules by name, or by a label that only one legal rule has. It is FailedPrecondition if one is not
// legal.
absl::StatusOr<Path> ParseRuleMoves(const RulePuzzle& puzzle, Values values,
                                    const std::string& text);

// The puzzle with that state, or that of that file, as its only goal. It stays as it is for no text
// or "solved".
absl::StatusOr<std::shared_ptr<const RulePuzzle>> WithRuleGoal(
    std::shared_ptr<const RulePuzzle> puzzle, const std::string& goal);

// A user's pattern databases, as docs/rules.md describes them.
absl::StatusOr<std::vector<RuleAbstraction>> ReadRuleAbstractions(std::istream& input,
                                                                  const std::string& name,
                                                                  const RuleDefinition& definition);

// The positions to count from, and their puzzle.
struct RuleOrigin {
  std::shared_ptr<const RulePuzzle> puzzle;
  Terms positions;
};

// That state, or without one the first goal.
absl::StatusOr<RuleOrigin> OriginIn(const std::shared_ptr<const RulePuzzle>& puzzle,
                                    const std::string& state);

}  // namespace taquin
