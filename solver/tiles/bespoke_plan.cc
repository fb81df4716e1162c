#include "solver/tiles/bespoke_plan.h"

#include "engine/tiles/heuristics/pattern/table_builder.h"
#include "engine/tiles/tailor/designer.h"
#include "engine/tiles/tailor/tailor.h"
#include "solver/tiles/table_pool.h"

namespace taquin {
namespace {

TableSpec AnyDesignedTable() { return {kTailoredSize, Only(Tailoring().designed_tiles) - 1}; }

int TablesOfADesign() { return (kTailoredSize.cells() - 1) / Tailoring().designed_tiles; }

}  // namespace

BespokePlan BespokePlan::Within(int designs, uint64_t memory) {
  if (designs == 0) return {};
  const TableSpec table = AnyDesignedTable();
  const PatternSpace::Extent extent = PatternSpace::Measure(table.size, table.tiles());
  const uint64_t fixed =
      extent.own_bytes + BuildScratchBytes(table) + PartitionDesigner::Bytes(table.size);
  const uint64_t each = TablesOfADesign() * extent.table_bytes() * 9 / 8;  // as it is arranged
  const auto fitting = static_cast<int>(
      std::min<uint64_t>(designs, Remaining(memory, fixed + LeastPoolBytes()) / each));
  return {fitting, fitting > 0 ? fixed + fitting * each : 0};
}

double BespokePlan::Seconds(int threads) const {
  constexpr double kSmallTables = 6;  // core seconds, like the next
  constexpr double kDesigning = 30;   // with sampling, and arranging the tables
  if (designs == 0) return 0;
  return (kSmallTables +
          designs * (kDesigning + TablesOfADesign() * BuildCoreSeconds(AnyDesignedTable()))) /
         std::min(threads, AvailableThreads());
}

}  // namespace taquin
