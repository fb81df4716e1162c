#include "solver/tiles/tile_tables.h"

#include "engine/tiles/tailor/tailor.h"
#include "formats/tiles/tile_position.h"
#include "solver/tiles/partitions.h"
#include "solver/tiles/policy/tile_menu.h"
#include "solver/tiles/tile_heuristics.h"

namespace taquin {
namespace {

absl::Status BuildForGoal(const HeuristicChoice& choice, const Board& goal, Solver& solver) {
  const Cache& cache = solver.store().cache();
  TAQUIN_ASSIGN_OR_RETURN(const TableCost cost,
                          solver.store().StateOf<TileHeuristics>().TableCostOf(choice, {&goal, 1}));
  if (cost.to_build > 0 && cost.memory <= solver.resources().memory) {
    cache.Create();
    TAQUIN_RETURN_IF_ERROR(CheckWritable(cache.PathOf("tables")));
    if (const uint64_t free = std::filesystem::space(cache.folder()).available; free < cost.disk) {
      return OverLimit(choice.name(), " needs ", FormatBytes(cost.disk), " of disk, and ",
                       cache.folder().string(), " has ", FormatBytes(free), " free");
    }
  }
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> tables,
                          TablesFor(choice, {&goal, 1}, solver.store().DatabaseBudget()));
  TAQUIN_RETURN_IF_ERROR(solver.Load({.puzzle = {goal, goal}}, {.heuristic = choice}).status());
  for (const TableSpec& spec : tables) {
    if (!cache.Has(spec.FileName()))
      return BadInput(choice.name(), ": the tables were built but could not be saved");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Table> ListPresets(Solver& solver) {
  Table table = {{{"name", "heuristic"},
                  {"size", "size"},
                  {"partitions", "partitions"},
                  {"bytes", "tables", Style::kBytes},
                  {"to_build", "left to build"}},
                 {}};
  std::vector<std::string> names;
  for (const EmbeddedFile& file : BuiltInPartitions()) names.emplace_back(file.name);
  names.emplace_back("tailored");
  for (const std::string& name : names) {
    const HeuristicChoice choice = HeuristicChoice::Named(name);
    TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, std::nullopt));
    TAQUIN_ASSIGN_OR_RETURN(const TableCost cost,
                            solver.store().StateOf<TileHeuristics>().TableCostOf(
                                choice, std::array{MakeGoal(set.size, GoalKind::kLast)}));
    table.rows.push_back(
        {choice.name(), ToString(set.size),
         choice.awaits_board() ? Tailoring().rounds.back().partitions : set.partitions.size(),
         cost.table_bytes, static_cast<uint64_t>(cost.to_build)});
  }
  return table;
}

absl::Status BuildPartitionTables(const std::string& name, const ReadOptions& target,
                                  Solver& solver) {
  TAQUIN_ASSIGN_OR_RETURN(
      const HeuristicChoice choice,
      solver.store().StateOf<TileHeuristics>().WithItsFile(HeuristicChoice::Named(name)));
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, target.size));
  TAQUIN_ASSIGN_OR_RETURN(const std::string goal_text, GoalFromFlag(target));
  TAQUIN_ASSIGN_OR_RETURN(const Board goal, ParseGoal(goal_text, target.size.value_or(set.size)));
  TAQUIN_RETURN_IF_ERROR(BuildForGoal(choice, goal, solver));
  // Errors are ignored, since `auto` can do without this machine.
  if (const auto machine = MachineForAutoTables(goal.size))
    solver.store().MachineFor(*machine, {{goal.size}}).IgnoreError();
  // A set with partitions for each cell of the blank is meant for searches from any board.
  for (int cell = 0; set.by_blank && cell < goal.size.cells(); ++cell) {
    Board other = goal;
    std::swap(other.tiles[cell], other.tiles[goal.blank()]);
    TAQUIN_RETURN_IF_ERROR(BuildForGoal(choice, other, solver));
  }
  return absl::OkStatus();
}

}  // namespace taquin
