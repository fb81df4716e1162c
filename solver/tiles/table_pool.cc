#include "solver/tiles/table_pool.h"

#include <map>
#include <set>

#include "engine/base/process_lock.h"
#include "engine/base/resources.h"
#include "engine/tiles/heuristics/pattern/table_builder.h"
#include "solver/tiles/bespoke_plan.h"
#include "solver/tiles/partitions.h"

namespace taquin {
namespace {

constexpr int kTiles = 6;
// One cell of each kind; the others are their mirror images.
constexpr std::array kBlanks = {0, 1, 2, 6, 7, 12};

// Many partitions share a pattern, and finding a pattern's canonical database is slow.
class TablesOfPatterns {
 public:
  explicit TablesOfPatterns(int blank) : blank_(blank) {}

  const TableSpec& operator()(CellSet cells) {
    const auto [found, is_new] = tables_.try_emplace(cells);
    if (is_new) found->second = TableSpec::Canonical(kTailoredSize, cells, blank_).first;
    return found->second;
  }

 private:
  int blank_;
  std::map<CellSet, TableSpec> tables_;
};

struct Ranking {
  std::vector<TableSpec> tables;
  size_t of_funnel;
};

Ranking RankTables() {
  const PartitionSet funnel = FindPartitions(HeuristicChoice::Named("funnel"), {}).value();
  std::set<TableSpec> of_funnel;
  std::map<TableSpec, int> uses;
  for (const int blank : kBlanks) {
    for (const TableSpec& table : TablesOf(FitToGoal(funnel, blank), kTailoredSize, blank))
      of_funnel.insert(table);
    TablesOfPatterns table_of(blank);
    for (const Partition& partition : ConnectedPartitions(kTailoredSize, blank, kTiles)) {
      for (const CellSet cells : partition) ++uses[table_of(cells)];
    }
  }
  Ranking ranking = {{}, of_funnel.size()};
  for (const auto& [table, count] : uses) ranking.tables.push_back(table);
  std::ranges::stable_sort(ranking.tables, std::greater(), [&](const TableSpec& table) {
    return std::pair(of_funnel.contains(table), uses[table]);
  });
  return ranking;
}

const Ranking& Ranked() {
  return MadeOnce([] { return RankTables(); });
}

uint64_t BytesBesidePool() {
  constexpr uint64_t kForSearch = uint64_t{128} << 20;
  return PatternSpace::Measure(kTailoredSize, kTiles).own_bytes +
         BuildScratchBytes(Ranked().tables.front()) + kForSearch;
}

}  // namespace

uint64_t LeastPoolBytes() {
  return BytesBesidePool() +
         Ranked().of_funnel * PatternSpace::Measure(kTailoredSize, kTiles).table_bytes();
}

std::vector<TableSpec> PoolWithin(uint64_t memory, int designs) {
  const Ranking& ranking = Ranked();
  const uint64_t beside = BytesBesidePool() + BespokePlan::Within(designs, memory).bytes;
  const size_t count = std::clamp<uint64_t>(
      Remaining(memory, beside) / PatternSpace::Measure(kTailoredSize, kTiles).table_bytes(),
      ranking.of_funnel, ranking.tables.size());
  return {ranking.tables.begin(), ranking.tables.begin() + count};
}

std::vector<Partition> CandidatesFrom(const std::vector<TableSpec>& pool, int blank) {
  const std::set in_pool(pool.begin(), pool.end());
  TablesOfPatterns table_of(blank);
  std::vector<Partition> all = ConnectedPartitions(kTailoredSize, blank, kTiles);
  std::erase_if(all, [&](const Partition& partition) {
    return !std::ranges::all_of(partition,
                                [&](CellSet cells) { return in_pool.contains(table_of(cells)); });
  });
  return all;
}

}  // namespace taquin
