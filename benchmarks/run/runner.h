#pragma once

#include <optional>
#include <string>

#include "benchmarks/run/auto_heuristic.h"
#include "benchmarks/run/checkpoint.h"
#include "benchmarks/run/machine_shelf.h"

namespace taquin {

// RunSettings::fsm for "none", "parent", "ancestors" or "machine".
absl::StatusOr<std::string> MachineForControl(const std::string& control);

// Gives the remote workers of one search. They are released when the last copy is destroyed.
using Recruiter = std::function<RemoteWorkers(const Puzzle&, const RunSettings&, const Equipment&)>;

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

  // Loads or builds what the settings name. The heuristic is not "auto".
  absl::StatusOr<Equipment> Equip(const Board& goal, const RunSettings& settings);
  // Replaces "auto" by the heuristic that a hard board would end up with.
  RunSettings WithoutAuto(RunSettings settings, const Board& goal) const;

  void set_checkpoint(Checkpoint* checkpoint) { checkpoint_ = checkpoint; }
  void set_recruiter(Recruiter recruiter) { recruiter_ = std::move(recruiter); }
  MachineShelf& machines() { return machines_; }
  HeuristicShelf& heuristics() { return heuristics_; }
  const BuildResources& resources() const { return resources_; }

 private:
  absl::StatusOr<RunRecord> RunUnsolvable(const Instance& instance, const RunSettings& settings);
  absl::StatusOr<RunRecord> RunNamed(const Instance& instance, const RunSettings& settings);
  absl::StatusOr<RunRecord> RunAuto(const Instance& instance, const RunSettings& settings);

  BuildResources resources_;
  MachineShelf machines_;
  HeuristicShelf heuristics_;
  AutoHeuristic policy_;
  Checkpoint* checkpoint_ = nullptr;
  Recruiter recruiter_;
};

}  // namespace taquin
