#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>

#include "engine/base/embedded.h"
#include "engine/heuristics/heuristic.h"
#include "engine/heuristics/pattern/table_store.h"
#include "solver/choices.h"

namespace taquin {

// The partitions in databases/.
std::span<const EmbeddedFile> BuiltInPartitions();

// Of a heuristic that uses tables. Strips need `size`.
absl::StatusOr<PartitionSet> FindPartitions(const HeuristicChoice& choice,
                                            std::optional<Size> size);

// The heuristics of one process. `auto` is not among them.
class HeuristicShelf {
 public:
  HeuristicShelf(const Cache& cache, const BuildResources& resources) : tables_(cache, resources) {}

  absl::StatusOr<std::shared_ptr<const Heuristic>> Get(const HeuristicChoice& choice,
                                                       const Board& goal);
  bool Has(const HeuristicChoice& choice, const Board& goal) const {
    return made_.contains({choice, goal.size, goal.tiles});
  }
  // Of a heuristic that uses tables.
  absl::StatusOr<TableCost> CostOf(const HeuristicChoice& choice, const Board& goal) const {
    return CostOf(choice, {&goal, 1});
  }
  absl::StatusOr<TableCost> CostOf(const HeuristicChoice& choice,
                                   std::span<const Board> goals) const;

  TableStore& tables() { return tables_; }
  // Of the tables in memory, and for them.
  uint64_t bytes() const { return bytes_; }
  uint64_t budget() const { return tables_.budget(); }
  void set_budget(uint64_t bytes) { tables_.set_budget(bytes); }

 private:
  absl::StatusOr<Heuristic> Make(const HeuristicChoice& choice, const Board& goal);

  TableStore tables_;
  uint64_t bytes_ = 0;
  std::map<std::tuple<HeuristicChoice, Size, std::vector<Tile>>, std::shared_ptr<const Heuristic>>
      made_;
};

}  // namespace taquin
