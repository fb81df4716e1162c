#pragma once

#include <map>
#include <string>

#include "engine/base/process_lock.h"
#include "solver/store/equipment.h"
#include "solver/store/heuristic_shelf.h"
#include "solver/store/machine_shelf.h"

namespace taquin {

// The tables and machines of one process, under one memory budget. It tells what each would cost,
// and fetches it by a deadline or not at all. A fetch that fails corrects the cost, so a policy
// that is asked again chooses something else if it may.
class Store final : public Costs {
 public:
  Store(const Cache& cache, const BuildResources& resources)
      : cache_(cache), resources_(resources), heuristics_(cache, resources), machines_(cache) {}

  // Neither the heuristic nor the machine is left open, unless the algorithm has no use for it.
  absl::StatusOr<Equipment> Fetch(const Request& request, const Board& goal,
                                  const Deadline& deadline = {});
  absl::StatusOr<std::shared_ptr<const Heuristic>> Get(const HeuristicChoice& heuristic,
                                                       const Board& goal,
                                                       const Deadline& deadline = {});
  absl::StatusOr<const Machine*> Get(const MachineChoice& machine, Size size,
                                     Rule rule = Rule::kShortlex, const Deadline& deadline = {});
  absl::StatusOr<const Machine*> Get(const MachineChoice& machine,
                                     const PermutationPuzzle& puzzle) {
    return machines_.Get(machine, puzzle.moves, Allowing(spare_bytes(), {}));
  }
  // What `tailored` comes to for this puzzle. Get it for the goal first, which brings in its pool.
  absl::StatusOr<std::string> Tailor(const HeuristicChoice& choice, const Puzzle& puzzle,
                                     const Machine* machine) {
    const Machine& no_reversal = MadeOnce([] { return Machine::NoReversal(); });
    return heuristics_.Tailor(choice, puzzle, machine != nullptr ? *machine : no_reversal,
                              Allowing(TableBudget(), {}));
  }
  // All that a heuristic may look up, once it has been got for this goal.
  absl::StatusOr<Tables> TablesOf(const HeuristicChoice& heuristic, const Board& goal) {
    return heuristics_.TablesOf(heuristic, goal, TableBudget());
  }
  // Whether Fetch would need no file and no build.
  bool HasAll(const Request& request, const Board& goal) const;
  // Frees the machines; deep ones take a gigabyte each.
  void Clear() { machines_.Clear(); }

  bool Has(const HeuristicChoice& heuristic, const Board& goal) const override {
    return heuristics_.Has(heuristic, goal);
  }
  Cost CostOf(const HeuristicChoice& heuristic, std::span<const Board> goals) const override;
  Cost CostOf(const MachineChoice& machine, Size size, Rule rule) const override;
  // In more detail, for a heuristic that uses tables.
  absl::StatusOr<TableCost> CostOf(const HeuristicChoice& heuristic, const Board& goal) const {
    return heuristics_.CostOf(heuristic, {&goal, 1}, TableBudget());
  }

  // What tables and machines leave of the budget.
  uint64_t spare_bytes() const {
    return Remaining(resources_.memory, heuristics_.bytes() + machines_.bytes());
  }
  // Tables can make room for other tables, so all of theirs is open to them.
  uint64_t TableBudget() const { return Remaining(resources_.memory, machines_.bytes()); }
  const BuildResources& resources() const { return resources_; }
  const Cache& cache() const { return cache_; }

 private:
  using Thing = std::pair<std::variant<HeuristicChoice, std::pair<MachineChoice, Rule>>, Size>;

  BuildResources Allowing(uint64_t memory, const Deadline& deadline) const {
    return {resources_.threads, memory, resources_.reporter,
            resources_.deadline.OrSooner(deadline)};
  }
  Cost Corrected(const Thing& thing, Cost estimate) const;

  Cache cache_;
  BuildResources resources_;
  HeuristicShelf heuristics_;
  MachineShelf machines_;
  std::map<Thing, Cost> failures_;  // what each has been seen to cost at least
};

}  // namespace taquin
