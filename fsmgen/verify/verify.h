#pragma once

#include <ostream>

#include "engine/base/resources.h"
#include "engine/base/units.h"
#include "engine/fsm/machine.h"

// The verifier includes nothing of the generator, so that one mistake cannot be in both.
namespace taquin::verify {

struct Proof {
  uint64_t without_witness = 0;
  std::optional<Word> first_without_witness;
  // A move order in which every word has a lower witness in shortlex order: the machine's own order
  // if that serves. Replacing a word by its witness then lowers any path, so the least shortest
  // path holds no forbidden word.
  std::optional<MoveOrder> order;
};

// Looks for a *witness* of each word: another word, no longer, that can replace it in any path.
absl::StatusOr<Proof> ProveList(std::span<const Word> words, const MachinePuzzle& puzzle,
                                const MoveOrder& preferred, const BuildResources& resources);

// Runs every check and writes what it finds. Returns whether the machine is proven safe. It is an
// error if a board is lost, a word has no witness, or the file claims a proof that does not hold.
absl::StatusOr<bool> VerifyMachine(const Machine& machine, Size size, std::optional<int> depth,
                                   const BuildResources& resources, std::ostream& out);

inline absl::Status CheckFitsToVerify(const Machine& machine, uint64_t state_bytes,
                                      uint64_t memory) {
  const uint64_t bytes = machine.bytes() + state_bytes * machine.info().states;
  if (bytes <= memory) return absl::OkStatus();
  return OverLimit("checking this machine needs ", FormatBytes(bytes), ", and the budget is ",
                   FormatBytes(memory), " (see --memory)");
}

}  // namespace taquin::verify
