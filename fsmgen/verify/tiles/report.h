#pragma once

#include <optional>
#include <ostream>

#include "fsmgen/verify/verify.h"

namespace taquin::verify {

// As VerifyMachine, for sliding tiles.
absl::StatusOr<bool> VerifyTileMachine(const Machine& machine, Size size, std::optional<int> depth,
                                       const BuildResources& resources, std::ostream& out);

// Says whether `word` is forbidden and why, and draws the word beside its witness. Without a
// machine the criterion is shortlex in `order`, at any depth.
void Explain(const Path& word, const Machine* machine, const MoveOrder& order, std::ostream& out);

}  // namespace taquin::verify
