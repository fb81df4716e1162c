#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>

#include "engine/base/embedded.h"
#include "engine/heuristics/heuristic.h"
#include "engine/heuristics/pattern/table_store.h"

namespace taquin {

// The partitions in databases/.
std::span<const EmbeddedFile> BuiltInPartitions();

// A built-in name, "strips" (which needs `size`) or a file.
absl::StatusOr<PartitionSet> FindPartitions(const std::string& name, std::optional<Size> size);

bool UsesTables(const std::string& heuristic);

// The heuristics of one process, by the names that --heuristic takes, except "auto".
class HeuristicShelf {
 public:
  HeuristicShelf(const Cache& cache, const BuildResources& resources) : tables_(cache, resources) {}

  absl::StatusOr<std::shared_ptr<const Heuristic>> Get(const std::string& name, const Board& goal);
  bool Has(const std::string& name, const Board& goal) const {
    return made_.contains({name, goal.size, goal.tiles});
  }
  // Of a heuristic that uses tables.
  absl::StatusOr<TableCost> CostOf(const std::string& name, const Board& goal) const;

  TableStore& tables() { return tables_; }

 private:
  absl::StatusOr<Heuristic> Make(const std::string& name, const Board& goal);

  TableStore tables_;
  std::map<std::tuple<std::string, Size, std::vector<Tile>>, std::shared_ptr<const Heuristic>>
      made_;
};

}  // namespace taquin
