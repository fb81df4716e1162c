#include "engine/search/solve.h"

#include "engine/puzzle/solvability.h"
#include "engine/search/all_solutions.h"
#include "engine/search/bfs.h"
#include "engine/search/tile_problem.h"

namespace taquin {
namespace {

absl::Status CheckOptions(const Puzzle& puzzle, const SolveOptions& options) {
  if (options.threads < 1) return BadInput("a search needs at least one thread");
  if (!CpuRuns(options.kernel)) {
    return BadInput("this CPU cannot run the ", kKernelNames[options.kernel],
                    " kernel; use --kernel auto");
  }
  if (options.heuristic != nullptr && GoalOf(*options.heuristic) != puzzle.goal) {
    return BadInput("the heuristic was made for another goal");
  }
  if (options.solutions == Solutions::kFirst) return absl::OkStatus();
  if (!UsesMachine(options.algorithm)) return BadInput("only ida and iddfs find all solutions");
  if (options.machine != nullptr && options.machine->info().spec.rule != Rule::kKeepShortest &&
      !options.machine->words().empty()) {
    return BadInput(
        "this machine drops solutions; finding them all needs one built with --keep-shortest");
  }
  return absl::OkStatus();
}

absl::Status CheckSolution(const Puzzle& puzzle, const Path& moves) {
  if (Replay(puzzle.start, moves) == puzzle.goal) return absl::OkStatus();
  return CheckFailed("the moves ", ToString(moves), " do not solve ", ToString(puzzle.start));
}

SearchResult RunAlgorithm(const Puzzle& puzzle, const SolveOptions& options) {
  if (options.algorithm == Algorithm::kBfs) {
    return WithPackedBoard(puzzle.start.size, [&]<class Packed>(Packed) {
      return BreadthFirstSearch(TileProblem<Packed>(puzzle), options.limits);
    });
  }
  std::optional<Heuristic> own;
  if (!UsesHeuristic(options.algorithm)) {
    own = ZeroHeuristic(puzzle.goal);
  } else if (options.heuristic == nullptr) {
    own = Manhattan(puzzle.goal);
  }
  static const Machine accept_all = Machine::AcceptAll();
  const SearchTree tree = {puzzle, own ? *own : *options.heuristic,
                           options.machine != nullptr ? *options.machine : accept_all};
  IdaOptions ida = {options.kernel, options.threads, options.limits};
  const Stopwatch clock;
  SearchResult result = IdaStar(tree, ida);
  if (options.solutions != Solutions::kFirst && result.status == SearchStatus::kSolved) {
    ida.limits.seconds -= clock.seconds();
    FindAllSolutions(tree, ida, options.solutions == Solutions::kList, result);
  }
  return result;
}

}  // namespace

absl::StatusOr<SearchResult> Solve(const Puzzle& puzzle, const SolveOptions& options) {
  TAQUIN_RETURN_IF_ERROR(CheckPuzzle(puzzle));
  TAQUIN_RETURN_IF_ERROR(CheckOptions(puzzle, options));
  const Stopwatch clock;
  const bool solvable = IsSolvable(puzzle);
  SearchResult result = solvable ? RunAlgorithm(puzzle, options) : SearchResult();
  result.seconds = clock.seconds();
  if (solvable && result.status == SearchStatus::kUnsolvable) {
    return CheckFailed("the board is solvable, but the machine rejects every path to the goal");
  }
  if (result.status == SearchStatus::kSolved)
    TAQUIN_RETURN_IF_ERROR(CheckSolution(puzzle, result.moves));
  for (const Path& moves : result.solutions) TAQUIN_RETURN_IF_ERROR(CheckSolution(puzzle, moves));
  return result;
}

}  // namespace taquin
