#include "benchmarks/reports/branching_report.h"

#include <algorithm>
#include <functional>

#include "engine/rules/searches.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/spheres.h"
#include "formats/rules/rule_text.h"
#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

// Where a puzzle with rules is counted from. Its tree depends on that.
absl::StatusOr<RuleStart> RootOf(const BranchingRequest& request, Reporter& reporter) {
  TAQUIN_ASSIGN_OR_RETURN(const RuleOrigin origin, OriginIn(request.puzzle.rules, request.from));
  Terms root = origin.positions;
  std::ranges::replace_if(root, std::not_fn(IsValue), 0);
  const Values values(root.begin(), root.end());
  if (request.from.empty() &&
      std::ranges::none_of(origin.puzzle->rules(),
                           [&](const Rewrite& rule) { return Satisfies(values, rule.before); }))
    return BadInput("no rule of ", request.PuzzleName(),
                    " is legal in its goal; give a position to count from with --from");
  reporter.Note(absl::StrCat("these branching factors are measured from ",
                             origin.puzzle->SpellTerms(root),
                             " at one depth; they are not asymptotic values"));
  return RuleStart{PuzzleFor(request.puzzle.rules, root), {root.begin(), root.end()}};
}

// The boards at each depth, or nothing where BFS did not get there.
std::vector<Cell> TrueBoards(const BranchingRequest& request, const RuleStart& root, int depth,
                             const BuildResources& resources) {
  constexpr uint64_t kQuickMemory = uint64_t{160} << 20;
  const Limits limits = {
      .memory = request.depth ? resources.memory : std::min(resources.memory, kQuickMemory),
      .max_depth = depth};
  const PermutationPuzzle* const puzzle = request.puzzle.permutation.get();
  const Spheres spheres =
      root.puzzle ? CountSpheres(*root.puzzle, {root.values.begin(), root.values.end()}, limits)
      : puzzle != nullptr ? CountSpheres(*puzzle, puzzle->goals.front(), limits)
                          : CountSpheres(MakeGoal(request.size, GoalKind::kLast), limits);
  if (request.depth && spheres.limit == Limit::kMemory) {
    resources.reporter->Note(absl::StrCat("boards are counted to depth ", spheres.boards.size() - 1,
                                          " only (see --memory)"));
  }
  std::vector<Cell> boards(spheres.boards.begin(), spheres.boards.end());
  boards.resize(depth + 1, spheres.limit == Limit::kNone ? Cell(uint64_t{0}) : Cell());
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

std::string BranchingRequest::PuzzleName() const {
  return puzzle ? puzzle.ForMachine().space().puzzle_name() : ToString(size);
}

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
  const int depth = request.depth.value_or(request.puzzle ? 12 : 25);
  RuleStart root;
  if (request.puzzle.rules) {
    TAQUIN_ASSIGN_OR_RETURN(root, RootOf(request, *solver.resources().reporter));
  }
  const std::vector<Cell> boards =
      request.by_depth ? TrueBoards(request, root, depth, solver.resources()) : std::vector<Cell>();
  if (const auto& puzzle = request.puzzle.permutation;
      request.by_depth && puzzle &&
      (puzzle->goals.size() > 1 || puzzle->moves->FirstWithoutInverse())) {
    solver.resources().reporter->Note(
        "boards are counted by the moves that lead to them from the first goal; `taquin spheres` "
        "counts them by the moves that they need");
  }
  for (size_t row = 0; row < boards.size(); ++row)
    report.by_depth_wide.rows.push_back({row, boards[row]});
  // Where the ratios depend on the depth, the rows wait until all have been measured.
  std::vector<std::pair<const Machine*, Branching>> waiting;
  for (const MachineChoice& choice : request.machines) {
    const MachinePuzzle puzzle = AnyPuzzle{request.puzzle.permutation, root.puzzle}.ForMachine();
    TAQUIN_ASSIGN_OR_RETURN(const Machine* machine,
                            request.puzzle ? solver.store().MachineFor(choice, {{kNoBoard}, puzzle})
                                           : solver.store().MachineFor(choice, {{request.size}}));
    TAQUIN_ASSIGN_OR_RETURN(
        const Branching branching,
        root.puzzle
            ? BranchingOfPaths(CountRulePaths(*root.puzzle, root.values, *machine,
                                              request.depth.value_or(0), solver.resources()))
            : MeasureBranching(*machine, request.size, solver.resources(), depth));
    if (std::ssize(branching.paths) <= request.depth.value_or(0))
      return BadInput("--depth: these counts can be told to depth ", branching.paths.size() - 1);
    AddDepthRows(request.PuzzleName(), choice, branching.paths, boards, report);
    if (branching.is_from_one_position) {
      waiting.emplace_back(machine, branching);
      continue;
    }
    report.machines.rows.push_back(MachineRow(*machine, request.size, branching));
    solver.store().Clear();
  }
  std::vector<Branching*> all;
  all.reserve(waiting.size());
  for (auto& [machine, branching] : waiting) all.push_back(&branching);
  MeasureAtOneDepth(all);
  for (const auto& [machine, branching] : waiting)
    report.machines.rows.push_back(MachineRow(*machine, request.size, branching));
  return report;
}

}  // namespace taquin
