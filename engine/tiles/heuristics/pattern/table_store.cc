#include "engine/tiles/heuristics/pattern/table_store.h"

#include <mutex>
#include <set>

#include "engine/base/parallel.h"
#include "engine/base/stopwatch.h"
#include "engine/base/units.h"
#include "engine/tiles/heuristics/pattern/table_builder.h"

namespace taquin {
namespace {

constexpr double kMapBytesPerSecond = 6e9;

}  // namespace

bool TableStore::Holds(const TableSpec& spec, TableUse use) const {
  const std::shared_ptr<const PatternTable> held = Find(spec);
  return held && (use == TableUse::kSampling || !held->is_mapped());
}

bool TableStore::IsBuilt(const TableSpec& spec) const {
  return Find(spec) || databases_->folder().Has(spec.FileName());
}

TableCost TableStore::CostOf(const std::vector<TableSpec>& specs, TableUse use) const {
  TableCost cost;
  uint64_t scratch = 0;
  std::set<int> spaces;
  for (const TableSpec& spec : std::set(specs.begin(), specs.end())) {
    const PatternSpace::Extent extent = PatternSpace::Measure(spec.size, spec.tiles());
    const uint64_t bytes =
        extent.table_bytes() + (spaces.insert(spec.tiles()).second ? extent.own_bytes : 0);
    cost.memory += bytes;
    cost.table_bytes += extent.table_bytes();
    cost.held += Find(spec) ? bytes : 0;
    if (Holds(spec, use)) continue;
    cost.seconds += static_cast<double>(bytes) /
                    (use == TableUse::kSampling ? kMapBytesPerSecond : kLoadBytesPerSecond);
    scratch = std::max(scratch, extent.table_bytes());  // its file, while that is rearranged
    if (IsBuilt(spec)) continue;
    ++cost.to_build;
    cost.building += BuildCoreSeconds(spec) / std::min(resources_.threads, AvailableThreads());
    cost.disk += extent.table_bytes();
    scratch = std::max(scratch, BuildScratchBytes(spec));
  }
  cost.seconds += cost.building;
  cost.memory += scratch;
  return cost;
}

absl::StatusOr<PatternHeuristic> TableStore::MakeHeuristic(const std::string& name,
                                                           const PartitionSet& set,
                                                           const Board& goal,
                                                           const BuildResources& allowed) {
  if (set.size != goal.size)
    return BadInput(name, " is for ", ToString(set.size), " boards, not ", ToString(goal.size));
  const std::vector<Partition> fitted = FitToGoal(set, goal.blank());
  TAQUIN_RETURN_IF_ERROR(At(name, PatternHeuristic::CheckFit(goal, fitted)));
  TAQUIN_RETURN_IF_ERROR(Provide(name, TablesOf(fitted, goal.size, goal.blank()), allowed));
  return PatternHeuristic::Make(
      goal, fitted, [&](const TableSpec& spec) { return Get(spec, allowed, TableUse::kSearching); },
      set.keep);
}

absl::Status TableStore::Provide(const std::string& name, const std::vector<TableSpec>& specs,
                                 const BuildResources& allowed, TableUse use) {
  const TableCost cost = CostOf(specs, use);
  if (cost.memory > allowed.memory) {
    return OverLimit(name, " needs ", FormatBytes(cost.memory), " of memory, and the budget is ",
                     FormatBytes(allowed.memory), " (see --memory)");
  }
  std::vector<std::shared_ptr<const PatternTable>> in_use(specs.size());
  std::ranges::transform(specs, in_use.begin(), [&](const TableSpec& spec) { return Find(spec); });
  databases_->EvictDownTo(allowed.memory - cost.memory + cost.held);
  in_use.clear();
  if (cost.to_build > 0) {
    allowed.reporter->Note(absl::StrCat(
        name, ": building ", Counted(cost.to_build, "table"), " in about ",
        FormatDuration(cost.seconds), ", with ", FormatBytes(cost.memory), " of memory",
        for_one_board_ ? ""
                       : absl::StrCat(" and ", FormatBytes(cost.disk), " of disk in ",
                                      databases_->folder().folder().string())));
  }
  LoadCached(specs, use, allowed.memory - cost.memory, allowed.deadline);
  for (const TableSpec& spec : specs) TAQUIN_RETURN_IF_ERROR(Get(spec, allowed, use).status());
  return absl::OkStatus();
}

// Loads the databases that are already built, in parallel. Failures are left for Get to report.
void TableStore::LoadCached(std::vector<TableSpec> specs, TableUse use, uint64_t spare_bytes,
                            const Deadline& deadline) {
  std::erase_if(specs, [&](const TableSpec& spec) { return Holds(spec, use) || !IsBuilt(spec); });
  uint64_t threads = resources_.threads;
  for (const TableSpec& spec : specs) {
    threads = std::min(
        threads, 1 + spare_bytes / PatternSpace::Measure(spec.size, spec.tiles()).table_bytes());
  }
  std::mutex mutex;
  const auto mapping_of = [&](const TableSpec& spec) -> std::shared_ptr<const PatternTable> {
    if (const std::lock_guard lock(mutex); Find(spec)) return Find(spec);
    absl::StatusOr<PatternTable> table =
        PatternTable::Map(databases_->folder().PathOf(spec.FileName()));
    if (!table.ok() || table->spec() != spec) return nullptr;
    return std::make_shared<PatternTable>(*std::move(table));
  };
  ForEachSlice(specs.size(), 1, static_cast<int>(threads), [&](size_t index, size_t /*end*/) {
    if (deadline.Passed()) return;
    const std::shared_ptr<const PatternTable> mapped =
        mapping_of(specs[index]);  // outlives the lock
    if (!mapped) return;
    auto table = use == TableUse::kSearching
                     ? std::make_shared<const PatternTable>(mapped->Arranged())
                     : mapped;
    const std::lock_guard lock(mutex);
    databases_->Keep(std::move(table));
  });
}

absl::StatusOr<std::shared_ptr<const PatternTable>> TableStore::Get(const TableSpec& spec,
                                                                    const BuildResources& allowed,
                                                                    TableUse use) {
  if (!Holds(spec, use)) LoadCached({spec}, use, 0, allowed.deadline);
  if (Holds(spec, use)) return Find(spec);
  TAQUIN_RETURN_IF_ERROR(allowed.deadline.Check());
  const auto build = [&]() -> absl::StatusOr<PatternTable> {
    const Stopwatch clock;
    TAQUIN_ASSIGN_OR_RETURN(PatternTable table, TryBuildPatternTable(spec, allowed));
    if (clock.seconds() > 1)
      allowed.reporter->Note(
          absl::StrCat("built ", spec.FileName(), " in ", FormatDuration(clock.seconds())));
    return table;
  };
  const auto matches = [&](const PatternTable& table) { return table.spec() == spec; };
  TAQUIN_ASSIGN_OR_RETURN(PatternTable table, for_one_board_
                                                  ? build()
                                                  : databases_->folder().LoadOrBuild<PatternTable>(
                                                        spec.FileName(), matches, build, allowed));
  databases_->Keep(std::make_shared<PatternTable>(std::move(table)), for_one_board_);
  return Find(spec);
}

}  // namespace taquin
