#pragma once

#include <ostream>

#include "engine/permutation/move_set.h"
#include "fsmgen/verify/verify.h"

namespace taquin::verify {

// As VerifyMachine, for the machine of a permutation puzzle. It is an error unless that is proven.
absl::Status VerifyPuzzleMachine(const Machine& machine, std::optional<int> depth,
                                 const BuildResources& resources, std::ostream& out);

absl::StatusOr<Proof> ProvePuzzleWords(std::span<const Word> words, const MoveSet& moves,
                                       const BuildResources& resources);

// Says whether `word` is forbidden, and gives the word that replaces it. Without a machine it goes
// by the rule shortlex, as deep as `memory` allows, and the reporter hears at once how deep that
// is.
absl::Status ExplainPuzzleWord(const Path& word, const MoveSet& moves, const Machine* machine,
                               uint64_t memory, std::ostream& out,
                               Reporter& reporter = Reporter::Silent());

}  // namespace taquin::verify
