#include "benchmarks/compare/run_table.h"

#include <algorithm>
#include <cmath>

namespace taquin {

std::optional<double> ObservedBranching(const RunRecord& record) {
  const std::vector<Iteration>& all = record.result.iterations;
  // With a weight or move costs a bound is not a depth, and the layers of a bidirectional search do
  // not belong to one tree.
  if (all.size() < 3 || record.weight != 1 || record.algorithm == Algorithm::kBidirectionalBfs ||
      (record.instance.moves().has_costs() && !record.IgnoresCosts()))
    return std::nullopt;
  const Iteration& last = all[all.size() - 2];
  const auto before = std::ranges::find(all, last.bound - 2, &Iteration::bound);
  if (before == all.end() || before->nodes.generated == 0) return std::nullopt;
  return std::sqrt(static_cast<double>(last.nodes.generated) /
                   static_cast<double>(before->nodes.generated));
}

std::optional<uint64_t> BelowOptimum(const RunRecord& record) {
  const SearchResult& result = record.result;
  if (result.status != SearchStatus::kSolved || !record.SeeksOptimum()) return std::nullopt;
  if (result.moves.empty()) return 0;
  if (record.algorithm == Algorithm::kAStar) return result.completed.expanded;
  if (record.algorithm == Algorithm::kBfs && result.in_finished_layers > 0)
    return result.in_finished_layers;
  if (!DeepensIteratively(record.algorithm)) return std::nullopt;
  const std::vector<Iteration>& all = result.iterations;
  return all.size() < 2 ? 0 : all[all.size() - 2].nodes.expanded;
}

uint64_t CompletedMade(const RunRecord& record) {
  const SearchResult& result = record.result;
  uint64_t iterations = 0;
  for (uint64_t expanded = 0; const Iteration& iteration : result.iterations)
    iterations += (expanded += iteration.nodes.expanded) <= result.completed.expanded ? 1 : 0;
  return NodesMade(record.algorithm, result.completed, iterations);
}

Cell WeightCell(const Request& settings) {
  return TakesWeight(settings.algorithm) ? Cell(settings.weight) : Cell();
}
Cell WidthCell(const Request& settings) {
  return CountIf(settings.BeamWidth() > 0, settings.width);
}

std::vector<Column> RunColumns() {
  std::vector<Column> columns = {{"label", "", Style::kLabel}, {"set", "", Style::kLabel}};
  for (const char* key : {"id",
                          "size",
                          "board",
                          "goal",
                          "algorithm",
                          "heuristic",
                          "fsm",
                          "threads",
                          "kernel",
                          "repeat",
                          "status",
                          "limit",
                          "length",
                          "lower_bound",
                          "completed_expanded",
                          "completed_generated",
                          "expanded",
                          "generated",
                          "observed_branching",
                          "seconds",
                          "peak_bytes",
                          "direction",
                          "weight",
                          "width",
                          "cost",
                          "completed_made",
                          "below_optimum",
                          "made",
                          "total_bytes"}) {
    columns.push_back({key, ""});
  }
  return columns;
}

std::vector<Cell> RunCells(const Experiment& experiment, const GridRow& row,
                           const RunRecord& record, size_t repeat) {
  const Instance& instance = record.instance;
  const SearchResult& result = record.result;
  const bool stopped = result.status == SearchStatus::kLimit;
  const std::optional<double> branching = ObservedBranching(record);
  return {TextCell(experiment.label),
          row.set->name,
          static_cast<uint64_t>(instance.id),
          instance.SizeText(),
          instance.StartText(),
          instance.GoalText(),
          kAlgorithmNames[record.algorithm],
          row.settings.HeuristicCell(),
          row.settings.FsmCell(),
          static_cast<uint64_t>(result.threads),
          TextCell(result.kernel),
          repeat + 1,
          kStatusNames[result.status],
          TextCell(stopped ? kLimitNames[result.limit] : ""),
          CountIf(result.status == SearchStatus::kSolved, result.moves.size()),
          CountIf(stopped || (UsesHeuristic(record.algorithm) && !record.SeeksOptimum()),
                  result.lower_bound),
          result.completed.expanded,
          result.completed.generated,
          result.nodes.expanded,
          result.nodes.generated,
          branching ? Cell(*branching) : Cell(),
          result.seconds,
          result.peak_bytes,
          kDirectionNames[record.direction],
          WeightCell(row.settings),
          WidthCell(row.settings),
          CountIf(result.status == SearchStatus::kSolved, record.cost()),
          CompletedMade(record),
          CellOf(BelowOptimum(record)),
          NodesMade(record.algorithm, result.nodes, result.iterations.size()),
          result.peak_bytes + row.facts.held_bytes};
}

}  // namespace taquin
