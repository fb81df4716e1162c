#include "engine/heuristics/pattern/table_store.h"

#include <set>

#include "engine/base/stopwatch.h"
#include "engine/base/units.h"
#include "engine/heuristics/pattern/table_builder.h"

namespace taquin {

TableCost TableStore::CostOf(const std::vector<TableSpec>& specs) const {
  constexpr double kLoadBytesPerSecond = 1.5e9;
  TableCost cost;
  uint64_t scratch = 0;
  std::set<int> spaces;
  for (const TableSpec& spec : specs) {
    const PatternSpace::Extent extent = PatternSpace::Measure(spec.size, spec.tiles());
    const uint64_t bytes =
        extent.table_bytes() + (spaces.insert(spec.tiles()).second ? extent.own_bytes : 0);
    cost.memory += bytes;
    cost.table_bytes += extent.table_bytes();
    if (loaded_.contains(spec)) continue;
    cost.seconds += static_cast<double>(bytes) / kLoadBytesPerSecond;
    if (cache_.Has(spec.FileName())) continue;
    ++cost.to_build;
    cost.seconds += BuildCoreSeconds(spec) / std::min(resources_.threads, AvailableThreads());
    cost.disk += extent.table_bytes();
    scratch = std::max(scratch, BuildScratchBytes(spec));
  }
  cost.memory += scratch;
  return cost;
}

absl::StatusOr<PatternHeuristic> TableStore::MakeHeuristic(const std::string& name,
                                                           const PartitionSet& set,
                                                           const Board& goal) {
  if (set.size != goal.size)
    return BadInput(name, " is for ", ToString(set.size), " boards, not ", ToString(goal.size));
  const std::vector<Partition> fitted = FitToGoal(set, goal.blank());
  TAQUIN_RETURN_IF_ERROR(At(name, PatternHeuristic::CheckFit(goal, fitted)));
  const TableCost cost = CostOf(TablesOf(fitted, goal.size, goal.blank()));
  if (cost.memory > resources_.memory) {
    return OverLimit(name, " needs ", FormatBytes(cost.memory), " of memory, and the budget is ",
                     FormatBytes(resources_.memory), " (see --memory)");
  }
  if (cost.to_build > 0) {
    resources_.reporter->Note(absl::StrCat(
        name, ": building ", Counted(cost.to_build, "table"), " in about ",
        FormatDuration(cost.seconds), ", with ", FormatBytes(cost.memory), " of memory and ",
        FormatBytes(cost.disk), " of disk in ", cache_.folder().string()));
  }
  return PatternHeuristic::Make(goal, fitted, [this](const TableSpec& spec) { return Get(spec); });
}

absl::StatusOr<std::shared_ptr<const PatternTable>> TableStore::Get(const TableSpec& spec) {
  if (const auto found = loaded_.find(spec); found != loaded_.end()) return found->second;
  const auto build = [&]() -> absl::StatusOr<PatternTable> {
    const Stopwatch clock;
    PatternTable table = BuildPatternTable(spec, resources_);
    if (clock.seconds() > 1)
      resources_.reporter->Note(
          absl::StrCat("built ", spec.FileName(), " in ", FormatDuration(clock.seconds())));
    return table;
  };
  const auto matches = [&](const PatternTable& table) { return table.spec() == spec; };
  TAQUIN_ASSIGN_OR_RETURN(
      PatternTable table,
      cache_.LoadOrBuild<PatternTable>(spec.FileName(), matches, build, *resources_.reporter));
  return loaded_[spec] = std::make_shared<PatternTable>(std::move(table));
}

void TableStore::Trim() {
  std::erase_if(loaded_, [](const auto& entry) { return entry.second.use_count() == 1; });
}

}  // namespace taquin
