#include "solver/tiles/heuristic_shelf.h"

#include "engine/tiles/tailor/tailor.h"
#include "formats/tiles/partition_writer.h"
#include "solver/tiles/partitions.h"
#include "solver/tiles/table_pool.h"

namespace taquin {

absl::StatusOr<Heuristic> HeuristicShelf::Make(const HeuristicChoice& choice, const Board& goal,
                                               const BuildResources& allowed) {
  if (choice.kind() == HeuristicChoice::Kind::kManhattan) return Manhattan(goal);
  if (choice.kind() == HeuristicChoice::Kind::kMisplaced) return Manhattan::Misplaced(goal);
  if (choice.kind() == HeuristicChoice::Kind::kLinearConflict) return LinearConflict(goal);
  if (choice.kind() == HeuristicChoice::Kind::kWalkingDistance) return WalkingDistance::Make(goal);
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, goal.size));
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> needed,
                          TablesFor(choice, {&goal, 1}, allowed.memory));
  // Other goals need other tables, which must not pile up beyond the budget.
  std::vector<TableSpec> all = tables_.Loaded();
  std::ranges::copy(needed, std::back_inserter(all));
  if (tables_.CostOf(all).memory > allowed.memory) {
    made_.clear();
    tables_.Trim();
  }
  if (choice.awaits_board() && !HasRepeatedTiles(goal))
    TAQUIN_RETURN_IF_ERROR(tables_.Provide(choice.name(), needed, allowed, TableUse::kSampling));
  return tables_.MakeHeuristic(choice.name(), set, goal, allowed);
}

absl::StatusOr<HeuristicChoice> HeuristicShelf::WithItsFile(const HeuristicChoice& choice) {
  if (choice.kind() != HeuristicChoice::Kind::kPartitionFile || !choice.partitions().empty())
    return choice;
  std::string& text = files_[choice.name()];
  if (text.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, std::nullopt));
    text = PartitionsText(set);
  }
  return choice.With(text);
}

absl::StatusOr<std::shared_ptr<const Heuristic>> HeuristicShelf::Get(const HeuristicChoice& choice,
                                                                     const Board& goal,
                                                                     const Deadline& deadline) {
  const std::tuple key = {choice, goal.size, goal.tiles};
  if (const auto found = made_.find(key); found != made_.end()) return found->second;
  // A stream of boards may bring a new goal with each.
  constexpr size_t kMostKept = 32;
  if (made_.size() == kMostKept) made_.clear();
  const Stopwatch clock;
  absl::StatusOr<Heuristic> heuristic =
      Make(choice, goal, store_.Allowing(store_.TableBudget(), deadline));
  // Its cost tells beforehand whether it fits.
  if (absl::IsDeadlineExceeded(heuristic.status()))
    failures_.Note(choice.name() + ToString(goal.size), heuristic.status(), clock.seconds());
  // Some tables may have come in before a deadline.
  const uint64_t before = bytes_;
  if (choice.uses_tables()) bytes_ = tables_.CostOf(tables_.Loaded()).memory;
  store_.ReplaceTableBytes(before, bytes_);
  TAQUIN_RETURN_IF_ERROR(heuristic.status());
  return made_[key] = std::make_shared<Heuristic>(*std::move(heuristic));
}

absl::StatusOr<std::string> HeuristicShelf::Tailor(const HeuristicChoice& choice,
                                                   const Puzzle& puzzle, const Machine& machine) {
  const Tailoring tailoring;
  const int blank = puzzle.goal.blank();
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, puzzle.goal.size));
  TAQUIN_ASSIGN_OR_RETURN(
      std::vector<Partition> chosen,
      TailorPartitions(puzzle, machine,
                       choice.candidates().empty()
                           ? CandidatesFrom(PoolWithin(store_.TableBudget()), blank)
                           : FitToGoal(set, blank),
                       tables_.ForSampling(), store_.resources().threads, tailoring));
  return PartitionsText({puzzle.goal.size, std::move(chosen), true, tailoring.keep});
}

Cost HeuristicShelf::CostOf(const HeuristicChoice& choice, std::span<const Board> goals) const {
  if (!choice.uses_tables()) return {};
  const absl::StatusOr<TableCost> cost = TableCostOf(choice, goals);
  if (!cost.ok()) return {};
  return failures_.Corrected(choice.name() + ToString(goals.front().size),
                             {cost->seconds, cost->building, cost->memory <= store_.TableBudget()});
}

absl::StatusOr<TableCost> HeuristicShelf::TableCostOf(const HeuristicChoice& choice,
                                                      std::span<const Board> goals) const {
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> all,
                          TablesFor(choice, goals, store_.TableBudget()));
  if (!choice.awaits_board()) return tables_.CostOf(all);
  TableCost cost = tables_.CostOf(all, TableUse::kSampling);
  constexpr double kChoosingAndLoading = 0.6;
  cost.seconds += kChoosingAndLoading;
  return cost;
}

}  // namespace taquin
