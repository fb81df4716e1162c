#pragma once

#include <optional>
#include <string>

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
};

// Turns names into machines and heuristics, keeps those between boards, and runs searches.
class Runner {
 public:
  Runner(const Cache& cache, const BuildResources& resources)
      : resources_(resources), machines_(cache, resources) {}

  // A bad instance gives a record with status kInvalid; bad settings give an error.
  absl::StatusOr<RunRecord> Run(const Instance& instance, const RunSettings& settings);

  MachineShelf& machines() { return machines_; }
  const BuildResources& resources() const { return resources_; }

 private:
  BuildResources resources_;
  MachineShelf machines_;
};

}  // namespace taquin
