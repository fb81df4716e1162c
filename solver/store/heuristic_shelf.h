#pragma once

#include <map>
#include <memory>
#include <span>

#include "engine/heuristics/heuristic.h"
#include "engine/heuristics/pattern/table_store.h"
#include "solver/choices.h"

namespace taquin {

using Tables = std::vector<std::shared_ptr<const PatternTable>>;

// The heuristics in a store. `auto` is not among them.
class HeuristicShelf {
 public:
  HeuristicShelf(const Cache& cache, const BuildResources& resources) : tables_(cache, resources) {}

  // The tables that are here already count against `allowed`, and make room if they must.
  absl::StatusOr<std::shared_ptr<const Heuristic>> Get(const HeuristicChoice& choice,
                                                       const Board& goal,
                                                       const BuildResources& allowed);
  // What `tailored` comes to for this puzzle, once Get has brought in its pool.
  absl::StatusOr<std::string> Tailor(const HeuristicChoice& choice, const Puzzle& puzzle,
                                     const Machine& machine, const BuildResources& allowed);
  // All that it may look up, once Get has brought them in: for `tailored`, the pool.
  absl::StatusOr<Tables> TablesOf(const HeuristicChoice& choice, const Board& goal,
                                  uint64_t budget);
  bool Has(const HeuristicChoice& choice, const Board& goal) const {
    return !choice.awaits_board() && made_.contains({choice, goal.size, goal.tiles});
  }
  // Of a heuristic that uses tables. The budget sets the size of a pool.
  absl::StatusOr<TableCost> CostOf(const HeuristicChoice& choice, std::span<const Board> goals,
                                   uint64_t budget) const;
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
