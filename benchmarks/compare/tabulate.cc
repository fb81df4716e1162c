#include "benchmarks/compare/tabulate.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "benchmarks/compare/duplication.h"
#include "benchmarks/compare/node_share.h"
#include "benchmarks/compare/run_table.h"

namespace taquin {
namespace {

Cell Over(double dividend, double divisor) {
  return divisor > 0 ? Cell(dividend / divisor) : Cell();
}

bool Answered(const std::vector<RunRecord>& repeats, int wanted) {
  return std::ssize(repeats) == wanted && std::ranges::none_of(repeats, [](const RunRecord& r) {
           return r.result.status == SearchStatus::kLimit;
         });
}

double Median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

struct Totals {
  uint64_t boards = 0;
  NodeCounts completed;
  uint64_t completed_made = 0;
  std::optional<uint64_t> below_optimum = 0;
  NodeCounts nodes;             // of the first repeat
  std::vector<double> seconds;  // by repeat
  std::vector<double> made;
  uint64_t peak_bytes = 0;
  double weighted_log_branching = 0;
  double branching_weight = 0;
};

Totals SumUp(const GridRow& row, int repeats) {
  Totals totals{.seconds = std::vector<double>(repeats), .made = std::vector<double>(repeats)};
  for (const std::vector<RunRecord>& records : row.records) {
    for (const RunRecord& record : records)
      totals.peak_bytes = std::max(totals.peak_bytes, record.result.peak_bytes);
    if (!Answered(records, repeats)) continue;
    const SearchResult& first = records[0].result;
    ++totals.boards;
    totals.completed += first.completed;
    totals.completed_made += CompletedMade(records[0]);
    const std::optional<uint64_t> below = BelowOptimum(records[0]);
    if (below && totals.below_optimum) *totals.below_optimum += *below;
    if (!below && first.status == SearchStatus::kSolved) totals.below_optimum.reset();
    totals.nodes += first.nodes;
    for (int repeat = 0; repeat < repeats; ++repeat) {
      totals.seconds[repeat] += records[repeat].result.seconds;
      const SearchResult& result = records[repeat].result;
      totals.made[repeat] += static_cast<double>(
          NodesMade(row.settings.algorithm, result.nodes, result.iterations.size()));
    }
    if (const std::optional<double> branching = ObservedBranching(records[0])) {
      totals.weighted_log_branching +=
          std::log(*branching) * static_cast<double>(first.completed.generated);
      totals.branching_weight += static_cast<double>(first.completed.generated);
    }
  }
  return totals;
}

// Why boards went unanswered, like "time on 2, untried on 95".
std::string LimitsText(const GridRow& row, int repeats) {
  std::map<std::string, int> counts;
  for (const std::vector<RunRecord>& records : row.records) {
    const auto stopped = std::ranges::find(records, SearchStatus::kLimit,
                                           [](const RunRecord& r) { return r.result.status; });
    if (!Answered(records, repeats))
      ++counts[stopped != records.end() ? kLimitNames[stopped->result.limit] : "untried"];
  }
  return absl::StrJoin(counts, ", ", absl::PairFormatter(" on "));
}

// The row that `row` is compared with: the same search with parent pruning, or else with the
// depth-2 machine, or else with the first duplicate control listed.
const GridRow* BaselineOf(const GridRow& row, const std::vector<GridRow>& grid) {
  const auto preference = [](const GridRow& of) {
    const DuplicateControl& control = of.settings.duplicates;
    return std::pair(control == DuplicateControl(MachineChoice::Parent()),
                     control == DuplicateControl(MachineChoice::OfDepth(2)));
  };
  const GridRow* baseline = nullptr;
  for (const GridRow& other : grid) {
    if (row.DiffersOnlyInMachine(other) && other.settings.ControlsDuplicates() &&
        (baseline == nullptr || preference(other) > preference(*baseline)))
      baseline = &other;
  }
  return baseline;
}

NodeShare ShareOf(const GridRow& row, const GridRow* baseline, int repeats) {
  std::vector<PairedNodes> boards;
  for (size_t board = 0; baseline != nullptr && board < row.records.size(); ++board) {
    if (!Answered(row.records[board], repeats) || !Answered(baseline->records[board], repeats))
      continue;
    boards.push_back({static_cast<double>(row.records[board][0].result.completed.generated),
                      static_cast<double>(baseline->records[board][0].result.completed.generated)});
  }
  return ShareOfNodes(boards);
}

std::string SizeOf(const BoardSet& set) {
  std::set<std::string> sizes;
  for (const Instance& instance : set.instances) sizes.insert(instance.SizeText());
  return absl::StrJoin(sizes, " ");
}

bool SeeksOptimum(const GridRow& row) {
  return RunRecord{.instance = row.set->instances.empty() ? Instance() : row.set->instances.front(),
                   .algorithm = row.settings.algorithm,
                   .weight = row.settings.weight}
      .SeeksOptimum();
}

int64_t BestKnown(const BoardSet& set, size_t board, const std::vector<GridRow>& grid) {
  int64_t best = INT64_MAX;
  for (const GridRow& row : grid) {
    if (row.set != &set) continue;
    for (const RunRecord& record : row.records[board])
      if (record.result.status == SearchStatus::kSolved) best = std::min(best, record.cost());
  }
  return best;
}

// The mean length, the fraction by which the cost exceeds that of the best solutions in any row,
// and the mean cost.
std::array<Cell, 3> LengthCells(const GridRow& row, const std::vector<GridRow>& grid, int repeats) {
  double runs = 0;
  double moves = 0;
  double cost = 0;
  double best = 0;
  for (size_t board = 0; board < row.records.size(); ++board) {
    if (!Answered(row.records[board], repeats)) continue;
    for (const RunRecord& record : row.records[board]) {
      if (record.result.status != SearchStatus::kSolved) continue;
      ++runs;
      moves += static_cast<double>(record.result.moves.size());
      cost += static_cast<double>(record.cost());
      best += static_cast<double>(BestKnown(*row.set, board, grid));
    }
  }
  return {Over(moves, runs), Over(cost - best, best), Over(cost, runs)};
}

std::string NotesOn(const GridRow& row) {
  std::vector<std::string> notes;
  if (!SeeksOptimum(row)) notes.emplace_back("not optimal");
  if (!row.facts.proven) notes.emplace_back("unproven");
  if (row.settings.direction.value_or(Direction::kForward) != Direction::kForward)
    notes.push_back(absl::StrCat("direction ", kDirectionNames[*row.settings.direction]));
  return absl::StrJoin(notes, ", ");
}

std::vector<Column> SummaryColumns() {
  std::vector<Column> columns = {{"label", "label", Style::kLabel},
                                 {"set", "set", Style::kLabel},
                                 {"size", "size"},
                                 {"algorithm", "algorithm"},
                                 {"heuristic", "heuristic"},
                                 {"fsm", "fsm"},
                                 {"threads", "threads"},
                                 {"words", "words", Style::kCount},
                                 {"states", "automaton states", Style::kCount},
                                 {"branching", "branching", Style::kRatio},
                                 {"observed_branching", "observed"},
                                 {"boards", "boards"},
                                 {"solved", "solved"},
                                 {"completed_expanded", "", Style::kCount},
                                 {"completed_generated", "completed", Style::kCount},
                                 {"baseline", "baseline"},
                                 {"share", "share", Style::kPercent},
                                 {"expanded", "expanded", Style::kCount},
                                 {"generated", "all nodes", Style::kCount},
                                 {"seconds", "seconds", Style::kSeconds},
                                 {"spread", "spread", Style::kPercent},
                                 {"nodes_per_second", "nodes/s", Style::kRate},
                                 {"peak_bytes", "search memory", Style::kBytes},
                                 {"machine_bytes", "machine", Style::kBytes},
                                 {"table_bytes", "tables", Style::kBytes},
                                 {"limit", "limit"},
                                 {"note", "note"},
                                 {"weight", "weight"},
                                 {"width", "width", Style::kCount},
                                 {"mean_length", "mean length"},
                                 {"excess", "excess", Style::kPercent},
                                 {"minimal_states", "minimal states", Style::kCount}};
  std::ranges::copy(DuplicationColumns(), std::back_inserter(columns));
  columns.insert(columns.end(), {{"mean_cost", "mean cost"},
                                 {"share_low", "low", Style::kPercent},
                                 {"share_high", "high", Style::kPercent},
                                 {"share_geometric", "geometric", Style::kPercent},
                                 {"completed_made", "", Style::kCount},
                                 {"below_optimum", "below optimum", Style::kCount},
                                 {"total_bytes", "memory", Style::kBytes},
                                 {"measured_at", "at depth"},
                                 {"longest_path", "paths end at"}});
  return columns;
}

// People see the settings that tell the rows apart, and as many figures as fit a terminal.
void ChooseColumnsForPeople(const Experiment& experiment, const std::vector<GridRow>& grid,
                            Table& table) {
  constexpr size_t kWidth = 100;
  const bool all_optimal = std::ranges::all_of(grid, SeeksOptimum);
  const bool has_costs = std::ranges::any_of(experiment.sets, [](const BoardSet& set) {
    return !set.instances.empty() && set.instances[0].moves().has_costs();
  });
  // BFS and A* generate the move back to the parent, which a machine does not, so their generated
  // nodes do not compare with those of the depth-first searches.
  const auto depth_first = std::ranges::count_if(
      grid, [](const GridRow& row) { return row.settings.ControlsDuplicates(); });
  const bool counts_compare = depth_first == 0 || depth_first == std::ssize(grid);
  const bool is_measured = std::ranges::any_of(
      grid, [](const GridRow& row) { return row.facts.branching.measured_at.has_value(); });
  const std::vector<std::pair<const char*, bool>> wanted = {
      {"label", true},
      {"set", experiment.sets.size() > 1},
      {"algorithm", true},
      {"heuristic", true},
      {"fsm", true},
      {"threads", experiment.threads != std::vector{1}},
      {"weight", experiment.weights != std::vector{1.0}},
      {"width", true},
      {"solved", true},
      {"below_optimum", true},
      {"completed_generated", counts_compare},
      {"share", true},
      {"generated", !all_optimal},
      {"nodes_per_board", true},
      {"branching", !is_measured},
      {"longest_path", true},
      {"mean_length", !all_optimal},
      {"mean_cost", has_costs},
      {"excess", !all_optimal},
      {"seconds", true},
      {"spread", true},
      {"total_bytes", true},
      {"limit", true},
      {"note", true}};
  std::vector<std::string> order;
  for (const auto& [key, is_wanted] : wanted) {
    if (is_wanted) order.emplace_back(key);
  }
  FitToWidth(table, order,
             {"seconds", "mean_cost", "mean_length", "nodes_per_board", "below_optimum", "share",
              "total_bytes", "spread", "completed_generated", "branching", "excess", "generated"},
             kWidth);
}

}  // namespace

Table Summarise(const Experiment& experiment, const std::vector<GridRow>& grid) {
  Table table = {SummaryColumns(), {}};
  const int repeats = experiment.repeats;
  for (const GridRow& row : grid) {
    const Totals totals = SumUp(row, repeats);
    const GridRow* baseline = BaselineOf(row, grid);
    const NodeShare share = ShareOf(row, baseline, repeats);
    const bool any = totals.boards > 0;
    const double seconds = Median(totals.seconds);
    const auto [mean_length, excess, mean_cost] = LengthCells(row, grid, repeats);
    const auto [fastest, slowest] = std::ranges::minmax(totals.seconds);
    table.rows.push_back(
        {TextCell(experiment.label),
         row.set->name,
         SizeOf(*row.set),
         kAlgorithmNames[row.settings.algorithm],
         row.settings.HeuristicCell(),
         row.settings.FsmCell(),
         static_cast<uint64_t>(row.settings.threads),
         row.facts.words,
         row.facts.states,
         CellOf(row.facts.branching.Factor()),
         totals.branching_weight > 0
             ? Cell(std::exp(totals.weighted_log_branching / totals.branching_weight))
             : Cell(),
         row.records.size(),
         totals.boards,
         CountIf(any, totals.completed.expanded),
         CountIf(any, totals.completed.generated),
         baseline != nullptr ? baseline->settings.FsmCell() : Cell(),
         CellOf(share.of_sums),
         CountIf(any, totals.nodes.expanded),
         CountIf(any, totals.nodes.generated),
         any ? Cell(seconds) : Cell(),
         repeats > 1 ? Over(slowest - fastest, seconds) : Cell(),
         Over(Median(totals.made), seconds),
         totals.peak_bytes,
         row.facts.machine_bytes,
         row.facts.table_bytes,
         TextCell(LimitsText(row, repeats)),
         TextCell(NotesOn(row)),
         WeightCell(row.settings),
         WidthCell(row.settings),
         mean_length,
         excess,
         row.facts.minimal_states});
    std::ranges::copy(DuplicationCells(row.duplication), std::back_inserter(table.rows.back()));
    table.rows.back().insert(
        table.rows.back().end(),
        {mean_cost, CellOf(share.low), CellOf(share.high), CellOf(share.geometric),
         CountIf(any, totals.completed_made), any ? CellOf(totals.below_optimum) : Cell(),
         totals.peak_bytes + row.facts.held_bytes,
         CountIf(row.facts.branching.measured_at.has_value(),
                 row.facts.branching.measured_at.value_or(0)),
         CountIf(row.facts.branching.longest_path.has_value(),
                 row.facts.branching.longest_path.value_or(0))});
  }
  ChooseColumnsForPeople(experiment, grid, table);
  return table;
}

}  // namespace taquin
