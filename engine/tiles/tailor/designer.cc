#include "engine/tiles/tailor/designer.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "engine/base/parallel.h"
#include "engine/tiles/heuristics/pattern/table_builder.h"

namespace taquin {
namespace {

constexpr int kJudgedTiles = 4;

// Calls use(subset) for each subset of `cells` with `count` elements.
void ForEachSubset(CellSet cells, int count, const auto& use, CellSet taken = 0) {
  if (count == 0) return use(taken);
  for (; cells != 0; cells &= cells - 1)
    ForEachSubset(cells & (cells - 1), count - 1, use, taken | Only(FirstCell(cells)));
}

constexpr size_t kJudgedNodes = 4096;
using NodeBytes = std::array<uint8_t, kJudgedNodes>;

// The values of small patterns on the same nodes of a sample.
class SampleEvaluator {
 public:
  SampleEvaluator(const TreeSample& sample, std::span<const PatternView> views, int threads)
      : moves_left_(Spread(sample.moves_left())), values_(views.size() + 1) {
    for (const PatternView& view : views) rows_.emplace(view.cells, rows_.size() + 1);
    ForEachSlice(views.size(), 16, threads, [&](size_t begin, size_t end) {
      for (size_t index = begin; index < end; ++index)
        values_[index + 1] = Spread(sample.ValuesOf(views[index]));
    });
    rows_[0] = 0;
  }

  NodeBytes ValuesOf(CellSet pattern) const {
    NodeBytes best{};
    ForEachSubset(pattern, std::min(kJudgedTiles, std::popcount(pattern)), [&](CellSet part) {
      const NodeBytes& one = values_[rows_.at(part)];
      const NodeBytes& other = values_[rows_.at(pattern ^ part)];
      for (size_t node = 0; node < kJudgedNodes; ++node) {
        const uint8_t sum = one[node] + other[node];
        best[node] = sum > best[node] ? sum : best[node];
      }
    });
    return best;
  }

  // How many nodes the patterns will prune, in hundredths. The real pattern databases give a little
  // more than these values, so a node that narrowly escapes pruning counts in part.
  int64_t Pruned(std::span<const NodeBytes> patterns) const {
    NodeBytes sums{};
    for (const NodeBytes& values : patterns) {
      for (size_t node = 0; node < kJudgedNodes; ++node) sums[node] += values[node];
    }
    int32_t pruned = 0;
    for (size_t node = 0; node < kJudgedNodes; ++node) {
      const auto over = static_cast<int8_t>(sums[node] - moves_left_[node]);
      pruned += static_cast<uint8_t>((over > 0 ? 55 : 0) + (over > -2 ? 30 : 0) +
                                     (over > -4 ? 11 : 0) + (over > -6 ? 4 : 0));
    }
    return pruned;
  }

 private:
  static NodeBytes Spread(const std::vector<uint8_t>& all) {
    NodeBytes some{};
    for (size_t node = 0; node < kJudgedNodes && !all.empty(); ++node)
      some[node] = all[node * all.size() / kJudgedNodes];
    return some;
  }

  NodeBytes moves_left_;
  HugeArray<NodeBytes> values_;
  absl::flat_hash_map<CellSet, size_t> rows_;
};

// Threshold accepting (Dueck and Scheuer 1990), a variant of simulated annealing that needs only
// integers. Consecutive runs of `cells` form the patterns, and a step swaps two cells.
std::pair<int64_t, Partition> Anneal(const SampleEvaluator& evaluator, std::vector<int> cells,
                                     size_t tiles, std::mt19937_64 random) {
  constexpr int kSteps = 3000;
  for (size_t left = cells.size(); left > 1; --left)
    std::swap(cells[left - 1], cells[random() % left]);
  Partition partition((cells.size() + tiles - 1) / tiles);
  for (size_t at = 0; at < cells.size(); ++at) partition[at / tiles] |= Only(cells[at]);
  std::vector<NodeBytes> values;
  for (const CellSet pattern : partition) values.push_back(evaluator.ValuesOf(pattern));
  int64_t worth = evaluator.Pruned(values);
  for (int left = kSteps; left > -kSteps / 4; --left) {
    const std::array places = {random() % cells.size(), random() % cells.size()};
    if (places[0] / tiles == places[1] / tiles) continue;
    const CellSet both = Only(cells[places[0]]) | Only(cells[places[1]]);
    std::vector<NodeBytes> tried = values;
    for (const size_t place : places)
      tried[place / tiles] = evaluator.ValuesOf(partition[place / tiles] ^ both);
    const int64_t after = evaluator.Pruned(tried);
    if (after + worth * std::max(left, 0) / kSteps / 6 < worth) continue;
    worth = after;
    values = std::move(tried);
    for (const size_t place : places) partition[place / tiles] ^= both;
    std::swap(cells[places[0]], cells[places[1]]);
  }
  std::ranges::sort(partition);
  return {worth, partition};
}

}  // namespace

absl::StatusOr<PartitionDesigner> PartitionDesigner::Make(const Board& goal,
                                                          const BuildResources& resources) {
  std::vector<CellSet> patterns;
  for (int count = 1; count <= kJudgedTiles; ++count)
    ForEachSubset(AllCells(goal.size) ^ Only(goal.blank()), count,
                  [&](CellSet cells) { patterns.push_back(cells); });
  std::map<TableSpec, std::shared_ptr<const PatternTable>> tables;
  std::vector<TableSpec> specs;
  for (const CellSet cells : patterns) {
    const TableSpec spec = TableSpec::Canonical(goal.size, cells, goal.blank()).first;
    if (tables.try_emplace(spec).second) specs.push_back(spec);
  }
  // Held so that the builds share one space.
  const auto space = PatternSpace::Shared(goal.size, kJudgedTiles);
  const BuildResources alone = {1, resources.memory};
  ForEachSlice(specs.size(), 1, resources.threads, [&](size_t index, size_t /*end*/) {
    if (!resources.deadline.Passed())
      tables.at(specs[index]) =
          std::make_shared<PatternTable>(BuildPatternTable(specs[index], alone));
  });
  TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
  PartitionDesigner designer;
  designer.goal_ = goal;
  designer.threads_ = resources.threads;
  for (const CellSet cells : patterns) {
    TAQUIN_ASSIGN_OR_RETURN(
        designer.views_.emplace_back(),
        PatternView::Make(goal, cells, [&](const TableSpec& spec) { return tables.at(spec); }));
  }
  return designer;
}

uint64_t PartitionDesigner::Bytes(Size size) {
  const PatternSpace::Extent extent = PatternSpace::Measure(size, kJudgedTiles);
  // Up to eight mirror images share a database, but some shapes have the blank enclosed.
  return extent.shapes / 6 * (extent.table_bytes() + extent.remembered_values()) +
         extent.shapes * 5 / 4 * sizeof(NodeBytes);
}

Partition PartitionDesigner::Design(const TreeSample& sample, int tiles,
                                    std::mt19937_64& random) const {
  const SampleEvaluator evaluator(sample, views_, threads_);
  std::vector<int> cells(goal_.size.cells());
  std::iota(cells.begin(), cells.end(), 0);
  std::erase(cells, goal_.blank());
  std::array<std::pair<int64_t, Partition>, 8> runs;
  const uint64_t seed = random();
  ForEachSlice(runs.size(), 1, threads_, [&](size_t run, size_t /*end*/) {
    runs[run] = Anneal(evaluator, cells, tiles, std::mt19937_64(seed + run));
  });
  return std::ranges::max(runs).second;
}

}  // namespace taquin
