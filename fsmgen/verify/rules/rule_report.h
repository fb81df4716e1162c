#pragma once

#include <ostream>

#include "engine/rules/rule_puzzle.h"
#include "fsmgen/verify/verify.h"

namespace taquin::verify {

// As VerifyMachine, for a RulePuzzle. Fails unless the machine is proven safe.
absl::Status VerifyRuleMachine(const Machine& machine, std::optional<int> depth,
                               const BuildResources& resources, std::ostream& out);

// As ProveList. With `keeps_shortest`, a witness must be shorter and cheaper than its word.
absl::StatusOr<Proof> ProveRuleWords(std::span<const Word> words, const RulePuzzle& puzzle,
                                     const BuildResources& resources, bool keeps_shortest = false);

// Says whether `word` is forbidden, and shows the word and its witness as macro-operators. Without
// a machine the criterion is shortlex.
absl::Status ExplainRuleWord(const Path& word, const RulePuzzle& puzzle, const Machine* machine,
                             uint64_t memory, std::ostream& out);

}  // namespace taquin::verify
