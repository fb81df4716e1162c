#include "solver/store/store.h"

namespace taquin {

namespace {

MachineChoice OnTiles(const MachineChoice& machine) {
  return machine == MachineChoice::Parent() ? MachineChoice::OfDepth(2) : machine;
}

}  // namespace

absl::StatusOr<Equipment> Store::Fetch(const Request& request, const Board& goal,
                                       const Deadline& deadline) {
  Equipment equipment{.request = request};
  if (UsesHeuristic(request.algorithm)) {
    TAQUIN_ASSIGN_OR_RETURN(equipment.heuristic, Get(request.heuristic, goal, deadline));
  } else {
    equipment.heuristic = std::make_shared<Heuristic>(ZeroHeuristic(goal));
  }
  if (request.UsesMachine()) {
    equipment.request.duplicates = OnTiles(*request.machine());
    TAQUIN_ASSIGN_OR_RETURN(equipment.machine,
                            Get(*request.machine(), goal.size, request.MachineRule(), deadline));
  }
  return equipment;
}

absl::StatusOr<std::shared_ptr<const Heuristic>> Store::Get(const HeuristicChoice& heuristic,
                                                            const Board& goal,
                                                            const Deadline& deadline) {
  const Stopwatch clock;
  auto made = heuristics_.Get(heuristic, goal, Allowing(TableBudget(), deadline));
  if (absl::IsDeadlineExceeded(made.status()))
    failures_[{heuristic, goal.size}].seconds = clock.seconds();
  return made;
}

absl::StatusOr<const Machine*> Store::Get(const MachineChoice& machine, Size size, Rule rule,
                                          const Deadline& deadline) {
  const Stopwatch clock;
  auto made = machines_.Get(OnTiles(machine), size, rule, Allowing(spare_bytes(), deadline));
  if (absl::IsDeadlineExceeded(made.status()) || absl::IsResourceExhausted(made.status())) {
    failures_[{std::pair(machine, rule), size}] = {
        .seconds = clock.seconds(), .fits = !absl::IsResourceExhausted(made.status())};
  }
  return made;
}

bool Store::HasAll(const Request& request, const Board& goal) const {
  const bool needs_tables = UsesHeuristic(request.algorithm) && request.heuristic.uses_tables();
  return (!needs_tables || Has(request.heuristic, goal)) &&
         (!request.UsesMachine() ||
          CostOf(*request.machine(), goal.size, request.MachineRule()).seconds == 0);
}

Cost Store::CostOf(const HeuristicChoice& heuristic, std::span<const Board> goals) const {
  if (!heuristic.uses_tables()) return {};
  const absl::StatusOr<TableCost> cost = heuristics_.CostOf(heuristic, goals, TableBudget());
  if (!cost.ok()) return {};
  return Corrected({heuristic, goals.front().size},
                   {cost->seconds, cost->building, cost->memory <= TableBudget()});
}

Cost Store::CostOf(const MachineChoice& machine, Size size, Rule rule) const {
  return Corrected({std::pair(machine, rule), size},
                   machines_.CostOf(OnTiles(machine), size, rule, resources_.threads));
}

Cost Store::Corrected(const Thing& thing, Cost estimate) const {
  const auto failure = failures_.find(thing);
  return failure == failures_.end() || estimate.seconds == 0 ? estimate
                                                             : estimate + failure->second;
}

}  // namespace taquin
