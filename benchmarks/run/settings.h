#pragma once

#include <memory>
#include <string>

#include "engine/io/run_record.h"

namespace taquin {

// A search as users name it.
struct RunSettings {
  Algorithm algorithm = Algorithm::kIda;
  std::string heuristic = "manhattan";
  std::string fsm;  // a depth, a file, "none" or kAncestors; empty for the default depth
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;  // 0 for every core of whichever host runs it
  Limits limits;
  Solutions solutions = Solutions::kFirst;
  Tracer<Move>* tracer = nullptr;

  // Whether `fsm` has any effect.
  bool ControlsDuplicates() const {
    return SolveOptions{.algorithm = algorithm, .limits = limits}.KeepsNoVisitedSet();
  }
  // Whether it runs as subtrees, which can be checkpointed and shared out.
  bool RunsAsSubtrees() const {
    return algorithm <= Algorithm::kIddfs && fsm != kAncestors && tracer == nullptr;
  }
};

// What the names of a search stand for.
struct Equipment {
  std::shared_ptr<const Heuristic> heuristic;
  const Machine* machine = nullptr;
  std::string heuristic_name;  // empty for a blind search
  std::string fsm;

  // Equal for equipment that gives the same tree, whatever its files are called.
  std::string HeuristicFingerprint() const;
  std::string MachineFingerprint() const;
};

}  // namespace taquin
