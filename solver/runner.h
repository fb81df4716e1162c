#pragma once

#include <mutex>
#include <optional>
#include <string>

#include "solver/auto_heuristic.h"
#include "solver/cancellation.h"
#include "solver/checkpoint.h"
#include "solver/machine_shelf.h"

namespace taquin {

// Gives the remote workers of one search. They are released when the last copy is destroyed.
using Recruiter = std::function<RemoteWorkers(const Puzzle&, const Equipment&)>;

// The part of a Solver that does one search, on rank 0 and on every other rank.
class Runner {
 public:
  Runner(const Cache& cache, const BuildResources& resources, Cancellation& cancellation)
      : resources_(resources),
        cancellation_(cancellation),
        machines_(cache, resources),
        heuristics_(cache, resources),
        policy_(heuristics_) {}

  // A bad instance gives a record with status kInvalid; a bad request gives an error.
  absl::StatusOr<RunRecord> Run(const Instance& instance, const Request& request);

  // How far one thread has come with a board.
  struct Attempt {
    HeuristicChoice heuristic;
    const Machine* machine = nullptr;
    IdaState state;
    double seconds = 0;
  };
  // What a run would start with, or null if that is not in memory.
  std::shared_ptr<const Equipment> EquipmentAtHand(const Puzzle& puzzle, Request request);
  // Searches for a moment, and gives a record if that solves the board. Threads may call it at
  // once.
  std::optional<RunRecord> TryAlone(const taquin::Run& run, const Equipment& equipment,
                                    Attempt& attempt) const;
  absl::StatusOr<RunRecord> Resume(const taquin::Run& run, Attempt attempt);

  // Loads or builds what the request names. The heuristic is not "auto".
  absl::StatusOr<Equipment> Equip(const Board& goal, const Request& request);
  // Replaces "auto" by the heuristic that a hard board would end up with.
  Request WithoutAuto(Request request, const Board& goal);
  // Puts a rung in place of "auto", with the machine that suits it.
  Request OnRung(Request request, const HeuristicChoice& rung, Size size);

  void set_checkpoint(Checkpoint* checkpoint) {
    const std::lock_guard lock(checkpoint_mutex_);
    checkpoint_ = checkpoint;
  }
  // From any thread. It waits for a search that is under way.
  absl::Status SaveCheckpoint() {
    const std::lock_guard lock(checkpoint_mutex_);
    return checkpoint_ != nullptr ? checkpoint_->Save() : absl::OkStatus();
  }
  void set_recruiter(Recruiter recruiter) { recruiter_ = std::move(recruiter); }
  Cancellation& cancellation() { return cancellation_; }
  MachineShelf& machines() { return machines_; }
  HeuristicShelf& heuristics() { return heuristics_; }
  const BuildResources& resources() const { return resources_; }

 private:
  // Of `--heuristic auto`, a search may be a trial that a stronger heuristic will follow.
  enum class Stage { kNamed, kTrial, kLastRung };
  // What choosing a direction has left to go on from.
  struct Opening {
    HeadStart search;
    double seconds = 0;
  };

  IdaState TakeAttempt(const Board& goal, const Request& request);
  SolveOptions OptionsFor(const Request& request) const;
  absl::StatusOr<RunRecord> RunUnsolvable(const Instance& instance, const Request& request);
  absl::StatusOr<RunRecord> RunNamed(const Instance& instance, const Request& request,
                                     Stage stage = Stage::kNamed);
  absl::StatusOr<RunRecord> RunAnytime(const Instance& instance, Request request);
  // With `may_turn`, a request without a direction gets the better one if its search is long.
  absl::StatusOr<Opening> Open(const Puzzle& puzzle, const Request& request, bool may_turn);
  std::optional<double> SecondsToTurn(const Puzzle& puzzle, const Request& request) const;
  absl::StatusOr<RunRecord> RunAuto(const Instance& instance, const Request& request);

  BuildResources resources_;
  Cancellation& cancellation_;
  MachineShelf machines_;
  HeuristicShelf heuristics_;
  AutoHeuristic policy_;
  Checkpoint* checkpoint_ = nullptr;
  std::mutex checkpoint_mutex_;
  Recruiter recruiter_;
  Attempt attempt_;  // on the board at hand
};

}  // namespace taquin
