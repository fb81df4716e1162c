#pragma once

#include "solver/request.h"

namespace taquin {

// What the choices of a request stand for.
struct LoadedConfiguration {
  std::shared_ptr<const Heuristic> heuristic;
  const Machine* machine = nullptr;
  Request request;  // with `auto` and the default machine replaced by what they came to
  std::string heuristic_contents = {};           // if its name does not tell them
  std::shared_ptr<const Guide> guide = nullptr;  // in place of `heuristic`

  SolveOptions On(SolveOptions options) const {
    options.heuristic = heuristic.get();
    options.guide = guide.get();
    options.machine = machine;
    return options;
  }

  // Checkpoints, ranks and journals go by these. They are equal for configurations that give the
  // same tree, whatever its files are called.
  std::string HeuristicFingerprint() const {
    return heuristic_contents.empty() ? request.HeuristicName() : heuristic_contents;
  }
  std::string MachineFingerprint() const {
    return machine != nullptr ? FingerprintOf(*machine) : request.FsmName();
  }
  std::string Fingerprint() const { return HeuristicFingerprint() + MachineFingerprint(); }

  // Where no rule for commuting moves can be, the words are all that there is to a machine.
  static std::string FingerprintOf(const Machine& machine) {
    return HexOf(machine.puzzle().moves == nullptr ? HashBytes(std::as_bytes(machine.words()))
                                                   : machine.Hash());
  }
};

}  // namespace taquin
