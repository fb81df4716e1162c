#pragma once

#include <optional>
#include <ostream>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin::verify {

absl::Status CheckFitsToVerify(const Machine& machine, uint64_t state_bytes, uint64_t memory);

// Runs every check and writes what it finds. Returns whether the machine is proven safe. It is an
// error if a board is lost, a word has no witness, or the file claims a proof that does not hold.
absl::StatusOr<bool> VerifyMachine(const Machine& machine, Size size, std::optional<int> depth,
                                   const BuildResources& resources, std::ostream& out);

// Says whether `word` is forbidden and why, and draws it beside its witness. Without a machine it
// goes by the rule shortlex in `order`, at any depth.
void Explain(const Path& word, const Machine* machine, const MoveOrder& order, std::ostream& out);

}  // namespace taquin::verify
