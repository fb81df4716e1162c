#pragma once

#include <optional>
#include <string>

#include "benchmarks/auto_heuristic.h"
#include "benchmarks/machine_shelf.h"
#include "engine/io/run_record.h"

namespace taquin {

// A search as users name it.
struct RunSettings {
  Algorithm algorithm = Algorithm::kIda;
  std::string heuristic = "manhattan";
  std::string fsm;  // empty for the default depth
  KernelKind kernel = KernelKind::kAuto;
  int threads = 1;
  Limits limits;
  Solutions solutions = Solutions::kFirst;
  Tracer<Move>* tracer = nullptr;

  // Whether `fsm` has any effect.
  bool ControlsDuplicates() const {
    return SolveOptions{.algorithm = algorithm, .limits = limits}.KeepsNoVisitedSet();
  }
};

// RunSettings::fsm for "none", "parent", "ancestors" or "machine".
absl::StatusOr<std::string> MachineForControl(const std::string& control);

// Turns names into machines and heuristics, keeps those between boards, and runs searches.
class Runner {
 public:
  Runner(const Cache& cache, const BuildResources& resources)
      : resources_(resources),
        machines_(cache, resources),
        heuristics_(cache, resources),
        policy_(heuristics_, resources) {}

  // A bad instance gives a record with status kInvalid; bad settings give an error.
  absl::StatusOr<RunRecord> Run(const Instance& instance, const RunSettings& settings);

  MachineShelf& machines() { return machines_; }
  HeuristicShelf& heuristics() { return heuristics_; }
  const BuildResources& resources() const { return resources_; }

 private:
  absl::StatusOr<RunRecord> RunNamed(const Instance& instance, const RunSettings& settings);
  absl::StatusOr<RunRecord> RunAuto(const Instance& instance, const RunSettings& settings);

  BuildResources resources_;
  MachineShelf machines_;
  HeuristicShelf heuristics_;
  AutoHeuristic policy_;
};

}  // namespace taquin
