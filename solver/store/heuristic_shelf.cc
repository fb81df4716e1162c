#include "solver/store/heuristic_shelf.h"

#include "solver/store/partitions.h"

namespace taquin {

absl::StatusOr<Heuristic> HeuristicShelf::Make(const HeuristicChoice& choice, const Board& goal,
                                               const BuildResources& allowed) {
  if (choice.kind() == HeuristicChoice::Kind::kManhattan) return Manhattan(goal);
  if (choice.kind() == HeuristicChoice::Kind::kMisplaced) return Manhattan::Misplaced(goal);
  if (choice.kind() == HeuristicChoice::Kind::kLinearConflict) return LinearConflict(goal);
  if (choice.kind() == HeuristicChoice::Kind::kWalkingDistance) return WalkingDistance::Make(goal);
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, goal.size));
  if (set.size == goal.size) {
    // Other goals need other tables, which must not pile up beyond the budget.
    std::vector<TableSpec> all = TablesOf(FitToGoal(set, goal.blank()), goal.size, goal.blank());
    std::ranges::copy(tables_.Loaded(), std::back_inserter(all));
    if (tables_.CostOf(all).memory > allowed.memory) {
      made_.clear();
      tables_.Trim();
    }
  }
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

absl::StatusOr<TableCost> HeuristicShelf::CostOf(const HeuristicChoice& choice,
                                                 std::span<const Board> goals) const {
  const Size size = goals.front().size;
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, size));
  if (set.size != size)
    return BadInput(choice.name(), " is for ", ToString(set.size), " boards, not ", ToString(size));
  std::vector<TableSpec> all;
  for (const Board& goal : goals)
    std::ranges::copy(TablesOf(FitToGoal(set, goal.blank()), size, goal.blank()),
                      std::back_inserter(all));
  return tables_.CostOf(all);
}

}  // namespace taquin
