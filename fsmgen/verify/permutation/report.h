#pragma once

#include <ostream>

#include "engine/permutation/move_set.h"
#include "fsmgen/verify/verify.h"

namespace taquin::verify {

// As VerifyMachine, for a permutation puzzle. Fails unless the machine is proven safe.
absl::Status VerifyPuzzleMachine(const Machine& machine, std::optional<int> depth,
                                 const BuildResources& resources, std::ostream& out);

absl::StatusOr<Proof> ProvePuzzleWords(std::span<const Word> words, const MoveSet& moves,
                                       const BuildResources& resources);

// Says whether `word` is forbidden, and gives the word that replaces it. Without a machine the
// criterion is shortlex, as deep as `memory` allows; `reporter` is told that depth before any long
// work.
absl::Status ExplainPuzzleWord(const Path& word, const MoveSet& moves, const Machine* machine,
                               uint64_t memory, std::ostream& out,
                               Reporter& reporter = Reporter::Silent());

}  // namespace taquin::verify
