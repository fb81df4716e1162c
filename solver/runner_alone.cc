// The part of Runner that lets threads take whole boards.
#include "solver/runner.h"

namespace taquin {
namespace {

// Plain recursion takes the first iterations, which would not fill a batch. Many searches end
// there.
absl::StatusOr<SearchResult> SolveFromSmall(const Puzzle& puzzle, const SolveOptions& options) {
  constexpr uint64_t kFewNodes = 50;
  if (options.kernel != KernelKind::kAuto) return Solve(puzzle, options);
  std::atomic<bool> grown = false;
  SolveOptions plain = options;
  plain.kernel = KernelKind::kReference;
  plain.limits.interrupt = &grown;
  plain.hooks.on_subtree = [&](const IdaState&, const Subtree& done) {
    grown = done.nodes.generated > kFewNodes;
  };
  absl::StatusOr<SearchResult> first = Solve(puzzle, plain);
  if (!first.ok() || first->limit != Limit::kInterrupt) return first;
  absl::StatusOr<SearchResult> rest = Solve(puzzle, options);
  if (rest.ok()) rest->seconds += first->seconds;
  return rest;
}

}  // namespace

std::shared_ptr<const Equipment> Runner::EquipmentAtHand(const Puzzle& puzzle, Request request) {
  if (!CheckPuzzle(puzzle).ok()) return nullptr;
  const Board& goal = puzzle.goal;
  if (request.heuristic.is_auto() && UsesHeuristic(request.algorithm))
    request = OnRung(request, policy_.First(goal), goal.size);
  const bool with_tables = UsesHeuristic(request.algorithm) && request.heuristic.uses_tables();
  if (with_tables && !heuristics_.Has(request.heuristic, goal)) return nullptr;
  if (*request.machine() == MachineChoice())
    request.duplicates = DefaultMachine(goal.size, with_tables);
  if (!machines_.Has(*request.machine(), goal.size)) return nullptr;
  absl::StatusOr<Equipment> equipment = Equip(goal, request);
  return equipment.ok() ? std::make_shared<Equipment>(*std::move(equipment)) : nullptr;
}

std::optional<RunRecord> Runner::TryAlone(const taquin::Run& run, const Equipment& equipment,
                                          Attempt& attempt) const {
  // A search that takes longer keeps all threads busy by itself.
  constexpr double kMoment = 0.02;
  attempt = {equipment.request.heuristic, equipment.machine};
  SolveOptions options = OptionsFor(run.request);
  options.heuristic = equipment.heuristic.get();
  options.machine = equipment.machine;
  options.threads = 1;
  options.limits.seconds = std::min(options.limits.seconds, kMoment);
  options.hooks.state = &attempt.state;
  absl::StatusOr<SearchResult> result = SolveFromSmall(run.instance.puzzle, options);
  if (!result.ok() || result->status == SearchStatus::kUnsolvable) return std::nullopt;
  attempt.seconds = result->seconds;
  if (result->status != SearchStatus::kSolved && result->limit != Limit::kDepth)
    return std::nullopt;
  attempt.state = {};
  return RunRecord{run.instance,
                   run.request.algorithm,
                   equipment.request.HeuristicName(),
                   equipment.request.FsmName(),
                   equipment.machine->info().proven,
                   *std::move(result),
                   Direction::kForward,
                   run.request.weight};
}

absl::StatusOr<RunRecord> Runner::Resume(const taquin::Run& run, Attempt attempt) {
  const double seconds = attempt.seconds;
  Request request = run.request;
  request.limits.seconds -= seconds;
  attempt_ = std::move(attempt);
  absl::StatusOr<RunRecord> record = Run(run.instance, request);
  attempt_ = {};
  if (record.ok()) record->result.seconds += seconds;
  return record;
}

// Its iterations hold only for the same tree.
IdaState Runner::TakeAttempt(const Board& goal, const Request& request) {
  Attempt attempt = std::exchange(attempt_, {});
  if (attempt.machine == nullptr || attempt.heuristic != request.heuristic) return {};
  const absl::StatusOr<Equipment> equipment = Equip(goal, request);
  return equipment.ok() && equipment->machine == attempt.machine ? std::move(attempt.state)
                                                                 : IdaState();
}

}  // namespace taquin
