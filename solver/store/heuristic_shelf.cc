#include "solver/store/heuristic_shelf.h"

#include "engine/io/partition_writer.h"
#include "engine/search/tailor/tailor.h"
#include "solver/store/partitions.h"
#include "solver/store/table_pool.h"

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

absl::StatusOr<std::shared_ptr<const Heuristic>> HeuristicShelf::Get(
    const HeuristicChoice& choice, const Board& goal, const BuildResources& allowed) {
  const std::tuple key = {choice, goal.size, goal.tiles};
  if (const auto found = made_.find(key); found != made_.end()) return found->second;
  // A stream of boards may bring a new goal with each.
  constexpr size_t kMostKept = 32;
  if (made_.size() == kMostKept) made_.clear();
  absl::StatusOr<Heuristic> heuristic = Make(choice, goal, allowed);
  // Some tables may have come in before a deadline.
  if (choice.uses_tables()) bytes_ = tables_.CostOf(tables_.Loaded()).memory;
  TAQUIN_RETURN_IF_ERROR(heuristic.status());
  return made_[key] = std::make_shared<Heuristic>(*std::move(heuristic));
}

absl::StatusOr<std::string> HeuristicShelf::Tailor(const HeuristicChoice& choice,
                                                   const Puzzle& puzzle, const Machine& machine,
                                                   const BuildResources& allowed) {
  const Tailoring tailoring;
  const int blank = puzzle.goal.blank();
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, puzzle.goal.size));
  TAQUIN_ASSIGN_OR_RETURN(std::vector<Partition> chosen,
                          TailorPartitions(puzzle, machine,
                                           choice.candidates().empty()
                                               ? CandidatesFrom(PoolWithin(allowed.memory), blank)
                                               : FitToGoal(set, blank),
                                           tables_.ForSampling(), allowed.threads, tailoring));
  return PartitionsText({puzzle.goal.size, std::move(chosen), true, tailoring.keep});
}

absl::StatusOr<Tables> HeuristicShelf::TablesOf(const HeuristicChoice& choice, const Board& goal,
                                                uint64_t budget) {
  Tables tables;
  if (!choice.uses_tables()) return tables;
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> specs,
                          TablesFor(choice, {&goal, 1}, budget));
  for (const TableSpec& spec : specs) {
    TAQUIN_ASSIGN_OR_RETURN(tables.emplace_back(), tables_.ForSampling()(spec));
  }
  return tables;
}

absl::StatusOr<TableCost> HeuristicShelf::CostOf(const HeuristicChoice& choice,
                                                 std::span<const Board> goals,
                                                 uint64_t budget) const {
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> all, TablesFor(choice, goals, budget));
  if (!choice.awaits_board()) return tables_.CostOf(all);
  TableCost cost = tables_.CostOf(all, TableUse::kSampling);
  constexpr double kChoosingAndLoading = 0.6;
  cost.seconds += kChoosingAndLoading;
  return cost;
}

}  // namespace taquin
