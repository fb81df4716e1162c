#include "benchmarks/reports/branching_report.h"

#include <algorithm>
#include <functional>

#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

// The number of distinct boards at each depth; an empty cell where BFS did not get that far.
std::vector<Cell> TrueBoards(const BranchingRequest& request, const Instance& root, int depth,
                             const BuildResources& resources) {
  constexpr uint64_t kQuickMemory = uint64_t{160} << 20;
  const Limits limits = {
      .memory = request.depth ? resources.memory : std::min(resources.memory, kQuickMemory),
      .max_depth = depth};
  const Spheres spheres = DomainOf(root).survey().CountFrom(root, limits, *resources.reporter);
  if (request.depth && spheres.limit == Limit::kMemory) {
    resources.reporter->Note(absl::StrCat("boards are counted to depth ", spheres.boards.size() - 1,
                                          " only (see --memory)"));
  }
  std::vector<Cell> boards(spheres.boards.begin(), spheres.boards.end());
  boards.resize(depth + 1);
  for (size_t row = spheres.boards.size(); spheres.limit == Limit::kNone && row < boards.size();
       ++row)
    boards[row] = uint64_t{0};
  return boards;
}

Cell Quotient(double dividend, double divisor) {
  return divisor > 0 ? Cell(dividend / divisor) : Cell();
}

void AddDepthRows(const std::string& puzzle, const MachineChoice& choice,
                  const std::vector<double>& paths, const std::vector<Cell>& boards,
                  BranchingReport& report) {
  report.by_depth_wide.columns.push_back({"", "nodes, fsm " + choice.name(), Style::kCount});
  report.by_depth_wide.columns.push_back({"", "per board"});
  for (size_t depth = 0; depth < boards.size(); ++depth) {
    if (depth >= paths.size()) {
      report.by_depth_wide.rows[depth].resize(report.by_depth_wide.columns.size());
      continue;
    }
    const auto nodes = [&] {
      return paths[depth] < 0x1p53 ? Cell(static_cast<uint64_t>(paths[depth])) : Cell(paths[depth]);
    };
    const auto* count = std::get_if<uint64_t>(&boards[depth]);
    const Cell per_board =
        Quotient(paths[depth], count != nullptr ? static_cast<double>(*count) : 0);
    report.by_depth.rows.push_back(
        {NameCell(choice.name(), choice.is_the_users()), depth, nodes(), boards[depth], per_board,
         Quotient(paths[depth], depth > 0 ? paths[depth - 1] : 0), puzzle});
    report.by_depth_wide.rows[depth].push_back(nodes());
    report.by_depth_wide.rows[depth].push_back(per_board);
  }
}

}  // namespace

Table DepthTable(bool several_puzzles) {
  Table table = {{{"fsm", "fsm"},
                  {"depth", "depth"},
                  {"nodes", "nodes", Style::kCount},
                  {"boards", "boards", Style::kCount},
                  {"nodes_per_board", "per board"},
                  {"ratio", "ratio", Style::kRatio},
                  {"size", "size"}},
                 {},
                 {"fsm", "depth", "nodes", "boards", "nodes_per_board", "ratio"}};
  if (several_puzzles) table.for_people.insert(table.for_people.begin() + 1, "size");
  return table;
}

absl::StatusOr<BranchingReport> ReportBranching(const BranchingRequest& request, Solver& solver) {
  BranchingReport report = {{MachineColumns(), {}},
                            {{{"depth", "depth"}, {"boards", "boards", Style::kCount}}, {}},
                            DepthTable(false)};
  const Survey& survey = DomainOf(request.puzzle).survey();
  TAQUIN_ASSIGN_OR_RETURN(const Instance root, survey.RootOfTrees(request.puzzle, request.from,
                                                                  *solver.resources().reporter));
  const MachineRecipe blank = BlankRecipe(root);
  const int depth = request.depth.value_or(root.moves().on_board() ? 25 : 12);
  const std::vector<Cell> boards =
      request.by_depth ? TrueBoards(request, root, depth, solver.resources()) : std::vector<Cell>();
  for (size_t row = 0; row < boards.size(); ++row)
    report.by_depth_wide.rows.push_back({row, boards[row]});
  // Where the branching factor depends on the depth, rows are added only after all machines are
  // measured, so that all rows use one depth.
  std::vector<std::pair<const Machine*, Branching>> waiting;
  for (const MachineChoice& choice : request.machines) {
    TAQUIN_ASSIGN_OR_RETURN(const Machine* machine, solver.store().MachineFor(choice, blank));
    TAQUIN_ASSIGN_OR_RETURN(const Branching branching,
                            survey.CountPaths(root, *machine, request.depth, solver.resources()));
    if (std::ssize(branching.paths) <= request.depth.value_or(0))
      return BadInput("--depth: these counts can be told to depth ", branching.paths.size() - 1);
    AddDepthRows(blank.PuzzleName(), choice, branching.paths, boards, report);
    if (branching.is_from_one_position) {
      waiting.emplace_back(machine, branching);
      continue;
    }
    report.machines.rows.push_back(MachineRow(*machine, blank.spec.size, branching));
    solver.store().Clear();
  }
  std::vector<Branching*> all;
  all.reserve(waiting.size());
  for (auto& [machine, branching] : waiting) all.push_back(&branching);
  MeasureAtOneDepth(all);
  for (const auto& [machine, branching] : waiting)
    report.machines.rows.push_back(MachineRow(*machine, blank.spec.size, branching));
  return report;
}

}  // namespace taquin
