#include "benchmarks/compare/duplication.h"

#include <numeric>

namespace taquin {
namespace {

absl::StatusOr<Duplication> MeasureBoard(const RunRecord& record, const Request& settings,
                                         const Iteration& last, Solver& solver) {
  TAQUIN_ASSIGN_OR_RETURN(const LoadedConfiguration loaded,
                          solver.Load(record.instance, settings, record.direction));
  const std::unique_ptr<Task> task =
      DomainOf(record.instance).TaskOf(record.instance, record.direction, KernelKind::kAuto);
  const std::optional<Duplication> found = CountDistinctBoards(
      *task->MakeTree(loaded.On(settings.Options())), last.bound, solver.resources().threads,
      {.memory = solver.store().spare_bytes(), .interrupt = &solver.cancellation().requested()});
  if (!found) return absl::CancelledError("interrupted");
  if (found->expanded == last.nodes.expanded) return *found;
  return CheckFailed("board ", record.instance.id, ": the search expanded ", last.nodes.expanded,
                     " nodes at bound ", last.bound, ", but the count of boards met ",
                     found->expanded);
}

// Harder boards have more duplicates, so rows that differ only in their machine must sum over the
// same boards. A row that has solved no board is ignored.
bool IsSolvedWithEachMachine(const GridRow& row, size_t board, const std::vector<GridRow>& grid) {
  const auto is_solved = [](const std::vector<RunRecord>& repeats) {
    return !repeats.empty() && repeats[0].result.status == SearchStatus::kSolved;
  };
  return std::ranges::all_of(grid, [&](const GridRow& other) {
    return !row.DiffersOnlyInMachine(other) || !other.settings.RunsAsSubtrees() ||
           is_solved(other.records[board]) || std::ranges::none_of(other.records, is_solved);
  });
}

}  // namespace

absl::Status MeasureDuplication(std::vector<GridRow>& grid, Solver& solver, Table& boards) {
  boards.columns = {{"set", "", Style::kLabel},
                    {"id"},
                    {"algorithm"},
                    {"heuristic"},
                    {"fsm"},
                    {"threads"},
                    {"weight"},
                    {"bound"}};
  std::ranges::copy(DuplicationColumns(), std::back_inserter(boards.columns));
  for (GridRow& row : grid) {
    for (size_t board = 0; board < row.records.size(); ++board) {
      if (!row.settings.RunsAsSubtrees() || row.records[board].empty()) continue;
      const RunRecord& record = row.records[board].front();
      const std::vector<Iteration>& all = record.result.iterations;
      if (record.result.status != SearchStatus::kSolved || all.size() < 2) continue;
      const Iteration& last = all[all.size() - 2];
      solver.resources().reporter->Progress(
          absl::StrCat("counting the boards of ", FormatCount(last.nodes.expanded),
                       " nodes: board ", record.instance.id, ", fsm ", record.fsm));
      TAQUIN_ASSIGN_OR_RETURN(const Duplication found,
                              MeasureBoard(record, row.settings, last, solver));
      if (Duplication& sum = row.duplication; IsSolvedWithEachMachine(row, board, grid))
        sum = {sum.expanded + found.expanded, sum.boards + found.boards,
               std::max(sum.error, found.error)};
      boards.rows.push_back({row.set->name, static_cast<uint64_t>(record.instance.id),
                             kAlgorithmNames[record.algorithm], row.settings.HeuristicCell(),
                             row.settings.FsmCell(), static_cast<uint64_t>(row.settings.threads),
                             record.weight, static_cast<uint64_t>(last.bound)});
      std::ranges::copy(DuplicationCells(found), std::back_inserter(boards.rows.back()));
    }
  }
  return absl::OkStatus();
}

std::vector<Column> DuplicationColumns() {
  return {{"last_expanded", ""},
          {"distinct", "distinct", Style::kCount},
          {"nodes_per_board", "per board", Style::kRatio},
          {"distinct_error", "error", Style::kPercent}};
}

std::vector<Cell> DuplicationCells(const Duplication& duplication) {
  const auto [expanded, boards, error] = duplication;
  if (boards == 0) return std::vector<Cell>(4);
  return {expanded, boards, static_cast<double>(expanded) / static_cast<double>(boards), error};
}

}  // namespace taquin
