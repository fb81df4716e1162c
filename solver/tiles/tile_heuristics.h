#pragma once

#include "engine/tiles/heuristics/heuristic.h"
#include "engine/tiles/heuristics/pattern/table_store.h"
#include "solver/heuristics.h"

namespace taquin {

// Makes and prices the heuristics of sliding tiles, for a Store. No choice given here may be
// `auto`.
class TileHeuristics {
 public:
  explicit TileHeuristics(Store& store)
      : store_(store), tables_(store.databases(), store.resources()) {}

  // The choice, with the text of its partition file if it names one. Any thread may call this.
  absl::StatusOr<HeuristicChoice> WithItsFile(const HeuristicChoice& choice);
  // For `tailored` without partitions, this brings in the pool and gives `funnel`.
  absl::StatusOr<Heuristic> Make(const HeuristicChoice& choice, const Board& goal,
                                 const BuildResources& allowed);
  // The partitions that `tailored` or `bespoke` takes for this puzzle, as the text of a file.
  absl::StatusOr<std::string> Tailor(const HeuristicChoice& choice, const Puzzle& puzzle,
                                     const Machine& machine, const Deadline& deadline = {});
  TableStore& tables() { return tables_; }

  // The cost of a heuristic with pattern databases, for all the goals at once.
  Cost CostOf(const HeuristicChoice& choice, std::span<const Board> goals) const;
  absl::StatusOr<TableCost> TableCostOf(const HeuristicChoice& choice,
                                        std::span<const Board> goals) const;

  static DatabaseFormat Format();

 private:
  Store& store_;
  TableStore tables_;
};

}  // namespace taquin
