#pragma once

#include <absl/cleanup/cleanup.h>

#include <memory>
#include <string>
#include <utility>

#include "engine/base/resources.h"
#include "engine/storage/database_cache.h"
#include "engine/tiles/heuristics/pattern/pattern_heuristic.h"

namespace taquin {

// The time, memory and disk space needed to have some pattern databases in memory.
struct TableCost {
  int to_build = 0;
  double seconds = 0;   // roughly, to build and load those not yet in memory
  double building = 0;  // the part of `seconds` that the disk cache would save
  uint64_t memory = 0;  // at the peak
  uint64_t disk = 0;    // for the databases to build
  uint64_t table_bytes = 0;
  uint64_t held = 0;  // the part of `memory` that is in memory already
};

// Databases that are only sampled may stay in their files; see PatternTable::Map.
enum class TableUse : uint8_t { kSearching, kSampling };

// The pattern databases of sliding tiles in a DatabaseCache. The store loads many in parallel, and
// builds the missing databases.
class TableStore {
 public:
  TableStore(std::shared_ptr<DatabaseCache> databases, const BuildResources& resources)
      : databases_(std::move(databases)), resources_(resources) {}
  TableStore(Cache cache, const BuildResources& resources)
      : TableStore(std::make_shared<DatabaseCache>(std::move(cache)), resources) {}

  TableCost CostOf(const std::vector<TableSpec>& specs, TableUse use = TableUse::kSearching) const;

  // Makes the heuristic, loading or building its databases. Reports the cost of any builds
  // beforehand, and fails at once if memory is short. `name` appears in those messages.
  absl::StatusOr<PatternHeuristic> MakeHeuristic(const std::string& name, const PartitionSet& set,
                                                 const Board& goal) {
    return MakeHeuristic(name, set, goal, resources_);
  }
  // As above but within `allowed`, for a caller that shares its budget or has a deadline.
  absl::StatusOr<PatternHeuristic> MakeHeuristic(const std::string& name, const PartitionSet& set,
                                                 const Board& goal, const BuildResources& allowed);

  // Brings the databases into memory, with the messages of MakeHeuristic. Unused databases are
  // evicted to make room.
  absl::Status Provide(const std::string& name, const std::vector<TableSpec>& specs,
                       const BuildResources& allowed, TableUse use = TableUse::kSearching);

  absl::StatusOr<std::shared_ptr<const PatternTable>> Get(const TableSpec& spec) {
    return Get(spec, resources_, TableUse::kSearching);
  }
  // A source of databases for TableUse::kSampling. The store must outlive the source.
  TableSource ForSampling() { return ForSampling(resources_); }
  TableSource ForSampling(const BuildResources& allowed) {
    return
        [this, allowed](const TableSpec& spec) { return Get(spec, allowed, TableUse::kSampling); };
  }
  // While the returned guard lives, newly built databases serve one board and are not written to
  // the disk cache.
  [[nodiscard]] auto ForOneBoard(bool applies = true) {
    return absl::Cleanup([this, before = std::exchange(for_one_board_, for_one_board_ || applies)] {
      for_one_board_ = before;
    });
  }

 private:
  absl::StatusOr<std::shared_ptr<const PatternTable>> Get(const TableSpec& spec,
                                                          const BuildResources& allowed,
                                                          TableUse use);
  bool Holds(const TableSpec& spec, TableUse use) const;
  std::shared_ptr<const PatternTable> Find(const TableSpec& spec) const {
    return databases_->Find<PatternTable>(spec.FileName());
  }
  bool IsBuilt(const TableSpec& spec) const;
  void LoadCached(std::vector<TableSpec> specs, TableUse use, uint64_t spare_bytes,
                  const Deadline& deadline);

  std::shared_ptr<DatabaseCache> databases_;
  BuildResources resources_;
  bool for_one_board_ = false;
};

}  // namespace taquin
