#pragma once

#include <map>
#include <memory>
#include <span>

#include "engine/heuristics/heuristic.h"
#include "engine/heuristics/pattern/table_store.h"
#include "solver/choices.h"

namespace taquin {

// The heuristics in a store. `auto` is not among them.
class HeuristicShelf {
 public:
  HeuristicShelf(const Cache& cache, const BuildResources& resources) : tables_(cache, resources) {}

  // The tables that are here already count against `allowed`, and make room if they must.
  absl::StatusOr<std::shared_ptr<const Heuristic>> Get(const HeuristicChoice& choice,
                                                       const Board& goal,
                                                       const BuildResources& allowed);
  bool Has(const HeuristicChoice& choice, const Board& goal) const {
    return made_.contains({choice, goal.size, goal.tiles});
  }
  // Of a heuristic that uses tables.
  absl::StatusOr<TableCost> CostOf(const HeuristicChoice& choice,
                                   std::span<const Board> goals) const;
  uint64_t bytes() const { return bytes_; }

 private:
  absl::StatusOr<Heuristic> Make(const HeuristicChoice& choice, const Board& goal,
                                 const BuildResources& allowed);

  TableStore tables_;
  uint64_t bytes_ = 0;
  std::map<std::tuple<HeuristicChoice, Size, std::vector<Tile>>, std::shared_ptr<const Heuristic>>
      made_;
};

}  // namespace taquin
