#pragma once

#include "formats/run_record.h"
#include "formats/table.h"
#include "solver/choices.h"

namespace taquin {

// How to search. The defaults are those of `taquin solve`.
struct Request {
  Algorithm algorithm = Algorithm::kIda;
  HeuristicChoice heuristic;
  DuplicateControl duplicates;
  KernelKind kernel = KernelKind::kAuto;
  int threads = 0;  // 0 for all that the solver has, on whichever host runs it
  Limits limits;    // `interrupt` is not read: see Cancellation
  Solutions solutions = Solutions::kFirst;
  Tracer<Move>* tracer = nullptr;
  // If unset, `--heuristic auto` chooses a direction once that pays, and other searches go forward.
  std::optional<Direction> direction = std::nullopt;
  double weight = 1;          // for kIda and kAStar
  int width = kDefaultWidth;  // for kBeam

  // Whether `duplicates` has any effect.
  bool ControlsDuplicates() const {
    return SolveOptions{.algorithm = algorithm, .limits = limits}.KeepsNoVisitedSet();
  }
  // Null for the ancestor set.
  const MachineChoice* machine() const { return std::get_if<MachineChoice>(&duplicates); }
  bool UsesMachine() const { return ControlsDuplicates() && machine() != nullptr; }
  bool LeavesMachineOpen() const {
    return UsesMachine() && machine()->kind == MachineChoice::Kind::kDefault;
  }
  // Whether the search runs as subtrees, which can be checkpointed and shared out.
  bool RunsAsSubtrees() const {
    return DeepensIteratively(algorithm) && machine() != nullptr && tracer == nullptr;
  }

  // Whether one thread can start the search and more can continue it. The reference kernel is
  // excluded, since its node order needs a tree that is not split.
  bool SuitsOneThread() const {
    return RunsAsSubtrees() && solutions == Solutions::kFirst && kernel != KernelKind::kReference &&
           direction.value_or(Direction::kForward) == Direction::kForward;
  }
  // Turns IDA* under `auto` into IDDFS if the request has a trace or an ancestor set, which on some
  // puzzles only blind search supports.
  void GoBlindIfOnlyThatCan() {
    if (algorithm == Algorithm::kIda && heuristic.is_auto() && !RunsAsSubtrees())
      algorithm = Algorithm::kIddfs;
  }

  bool StartsTheSame(const Request& other) const {
    return algorithm == other.algorithm && heuristic == other.heuristic &&
           duplicates == other.duplicates && direction == other.direction &&
           weight == other.weight && kernel == other.kernel;
  }

  Rule MachineRule() const {
    return solutions == Solutions::kFirst ? Rule::kShortlex : Rule::kKeepShortest;
  }
  bool UsesThreads() const { return RunsAsSubtrees() || UsesBeams(algorithm); }

  // For results: empty where the algorithm has none.
  std::string HeuristicName() const { return UsesHeuristic(algorithm) ? heuristic.name() : ""; }
  bool HeuristicIsFile() const {
    return UsesHeuristic(algorithm) && heuristic.kind() == HeuristicChoice::Kind::kPartitionFile;
  }
  bool FsmIsFile() const { return UsesMachine() && machine()->kind == MachineChoice::Kind::kFile; }
  Cell HeuristicCell() const { return NameCell(HeuristicName(), HeuristicIsFile()); }
  Cell FsmCell() const { return NameCell(FsmName(), FsmIsFile()); }
  int BeamWidth() const { return algorithm == Algorithm::kBeam ? width : 0; }
  // Without the heuristic, the machine and what a solver adds.
  SolveOptions Options() const {
    return {.algorithm = algorithm,
            .kernel = kernel,
            .threads = std::max(1, threads),
            .limits = limits,
            .solutions = solutions,
            .skip_ancestors = ControlsDuplicates() && machine() == nullptr,
            .tracer = tracer,
            .weight = weight,
            .width = width};
  }
  std::string FsmName() const { return ControlsDuplicates() ? NameOf(duplicates) : ""; }
};

// One search of a list.
struct Run {
  Instance instance;
  Request request;
  size_t tag = 0;  // for the caller
};

// Gives the searches of a list, and then nothing.
using NextRun = std::function<std::optional<Run>()>;
// Takes each result. An error ends the list.
using RunDone = std::function<absl::Status(const Run&, const RunRecord&)>;

}  // namespace taquin
