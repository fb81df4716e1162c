#pragma once

#include "solver/request.h"

namespace taquin {

// The heuristic and the machine of a request, in memory. Each is null if the algorithm has no use
// for one. The machine belongs to the Store.
struct LoadedConfiguration {
  std::shared_ptr<const AnyHeuristic> heuristic;
  const Machine* machine = nullptr;
  Request request;  // with `auto` and the default machine replaced by what they came to

  SolveOptions On(SolveOptions options) const {
    options.heuristic = heuristic.get();
    options.machine = machine;
    return options;
  }

  // Checkpoints, ranks and journals compare these fingerprints, which are equal for configurations
  // that give the same tree, whatever their files are called.
  std::string HeuristicFingerprint() const {
    const std::string contents = heuristic ? heuristic->Fingerprint() : "";
    return contents.empty() ? request.HeuristicName() : contents;
  }
  std::string MachineFingerprint() const {
    return machine != nullptr ? FingerprintOf(*machine) : request.FsmName();
  }
  std::string Fingerprint() const { return HeuristicFingerprint() + MachineFingerprint(); }

  // Where moves are not always legal there is no rule for commuting moves, so the forbidden words
  // alone identify a machine.
  static std::string FingerprintOf(const Machine& machine) {
    return HexOf(!machine.space().are_always_legal() ? HashBytes(std::as_bytes(machine.words()))
                                                     : machine.Hash());
  }
};

}  // namespace taquin
