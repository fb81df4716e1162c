#include "benchmarks/compare/duplication.h"

#include <numeric>

namespace taquin {
namespace {

absl::StatusOr<Duplication> MeasureBoard(const RunRecord& record, const Request& settings,
                                         const Iteration& last, Solver& solver) {
  TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment,
                          solver.EquipFor(record.instance, settings, record.direction));
  const std::unique_ptr<Task> task =
      DomainOf(record.instance).TaskOf(record.instance, record.direction, KernelKind::kAuto);
  const std::optional<Duplication> found = CountDistinctBoards(
      *task->MakeTree(equipment.On(settings.Options())), last.bound, solver.resources().threads,
      {.memory = solver.store().spare_bytes(), .interrupt = &solver.cancellation().requested()});
  if (!found) return absl::CancelledError("interrupted");
  if (found->expanded == last.nodes.expanded) return *found;
  return CheckFailed("board ", record.instance.id, ": the search expanded ", last.nodes.expanded,
                     " nodes at bound ", last.bound, ", but the count of boards met ",
                     found->expanded);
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
    for (const std::vector<RunRecord>& repeats : row.records) {
      if (!row.settings.RunsAsSubtrees() || repeats.empty()) continue;
      const RunRecord& record = repeats.front();
      const std::vector<Iteration>& all = record.result.iterations;
      if (record.result.status != SearchStatus::kSolved || all.size() < 2) continue;
      const Iteration& last = all[all.size() - 2];
      solver.resources().reporter->Progress(
          absl::StrCat("counting the boards of ", FormatCount(last.nodes.expanded),
                       " nodes: board ", record.instance.id, ", fsm ", record.fsm));
      TAQUIN_ASSIGN_OR_RETURN(const Duplication found,
                              MeasureBoard(record, row.settings, last, solver));
      Duplication& sum = row.duplication;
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
