#include "engine/search/solve.h"

#include "engine/base/parallel.h"
#include "engine/base/process_lock.h"
#include "engine/puzzle/solvability.h"
#include "engine/search/a_star.h"
#include "engine/search/all_solutions.h"
#include "engine/search/bfs.h"
#include "engine/search/bidirectional_bfs.h"
#include "engine/search/dfs.h"

namespace taquin {
namespace {

constexpr int kDeepestRecursion = 2000;

absl::Status CheckApproximation(const SolveOptions& options) {
  if (!(options.weight >= 1 && options.weight <= Weight::kMost))
    return BadInput("a weight is from 1 to ", Weight::kMost);
  if (options.width < 1) return BadInput("a beam needs a width of at least 1");
  if (options.weight > 1 && !TakesWeight(options.algorithm))
    return BadInput("--weight is for --algorithm ida and astar");
  if (options.weight == 1 && (IsOptimal(options.algorithm) || options.algorithm == Algorithm::kDfs))
    return absl::OkStatus();
  if (options.limits.max_depth != INT_MAX || options.solutions != Solutions::kFirst)
    return BadInput(
        "--max-depth, --all and --count do not go with a weight, greedy, beam or anytime");
  return absl::OkStatus();
}

absl::Status CheckOptions(const Puzzle& puzzle, const SolveOptions& options) {
  const bool blind_depth_first =
      options.algorithm == Algorithm::kIddfs || options.algorithm == Algorithm::kDfs;
  TAQUIN_RETURN_IF_ERROR(CheckApproximation(options));
  TAQUIN_RETURN_IF_ERROR(CheckThreadsAndKernel(options));
  if (options.machine != nullptr)
    TAQUIN_RETURN_IF_ERROR(CheckMachineIsFor(*options.machine, nullptr));
  if (options.heuristic != nullptr && GoalOf(*options.heuristic) != puzzle.goal)
    return BadInput("the heuristic was made for another goal");
  if (options.tracer != nullptr && !blind_depth_first)
    return BadInput("--trace is for --algorithm iddfs and dfs");
  if (options.skip_ancestors && !blind_depth_first)
    return BadInput("the ancestor set is for --algorithm iddfs and dfs");
  if (options.algorithm == Algorithm::kDfs && options.KeepsNoVisitedSet() &&
      options.limits.max_depth > kDeepestRecursion) {
    return BadInput("depth-limited dfs goes to a depth of ", kDeepestRecursion,
                    " at most; without --max-depth it has no limit");
  }
  if (options.solutions == Solutions::kFirst) return absl::OkStatus();
  if (!DeepensIteratively(options.algorithm) || options.skip_ancestors ||
      options.tracer != nullptr) {
    return BadInput(
        "only ida and iddfs find all solutions, and without a trace or an ancestor set");
  }
  if (options.machine != nullptr && options.machine->info().spec.rule != Rule::kKeepShortest &&
      !options.machine->words().empty()) {
    return BadInput(
        "this machine may drop solutions; finding them all needs one built with --keep-shortest");
  }
  return absl::OkStatus();
}

SearchResult RunOnKernel(const SearchTree& tree, const SolveOptions& options) {
  IdaOptions ida = {options.kernel, options.threads,       options.limits,
                    options.hooks,  options.begin_plainly, options.proof};
  const Stopwatch clock;
  SearchResult result = IdaStar(tree, ida);
  if (options.solutions != Solutions::kFirst && result.status == SearchStatus::kSolved) {
    ida.limits.seconds -= clock.seconds();
    FindAllSolutions(tree, ida, options.solutions == Solutions::kList, result);
  }
  return result;
}

template <class Packed>
SearchResult RunBaseline(const SearchTree& tree, const SolveOptions& options) {
  const TileProblem<Packed> problem(tree.puzzle);
  if (options.algorithm == Algorithm::kBfs) return BreadthFirstSearch(problem, options.limits);
  if (options.algorithm == Algorithm::kBidirectionalBfs)
    return BidirectionalSearch(problem, options.limits);
  if (options.algorithm == Algorithm::kAStar || options.algorithm == Algorithm::kGreedy) {
    const auto weight =
        options.algorithm == Algorithm::kAStar ? std::optional(tree.weight) : std::nullopt;
    return std::visit(
        [&]<class H>(const H& heuristic) {
          if constexpr (kServes<H, Packed>)
            return AStar<Packed>(tree.puzzle, heuristic, options.limits, weight);
          return SearchResult();
        },
        tree.heuristic);
  }
  if (!options.KeepsNoVisitedSet())
    return DepthFirstSearch(problem, options.limits, options.tracer);
  const auto run = [&](auto control) {
    return options.algorithm == Algorithm::kDfs
               ? LimitedDepthFirstSearch(problem, options.limits, control, options.tracer)
               : IterativeDeepening(problem, options.limits, control, options.tracer);
  };
  return options.skip_ancestors ? run(SkipAncestors()) : run(SkipByMachine(tree.machine));
}

SearchResult RunAlgorithm(const Puzzle& puzzle, SolveOptions options) {
  options.threads = StartThreads(options.threads);
  std::optional<Heuristic> own;
  if (!UsesHeuristic(options.algorithm)) {
    own = ZeroHeuristic(puzzle.goal);
  } else if (options.heuristic == nullptr) {
    own = Manhattan(puzzle.goal);
  }
  const Machine& no_reversal = MadeOnce([] { return Machine::NoReversal(); });
  const SearchTree tree = {puzzle, own ? *own : *options.heuristic,
                           options.machine != nullptr ? *options.machine : no_reversal,
                           Weight::Of(options.weight)};
  if (options.algorithm == Algorithm::kBeam)
    return FixedBeam(tree, options.width, options.threads, options.limits);
  if (options.algorithm == Algorithm::kAnytime)
    return Anytime(tree,
                   {.kernel = options.kernel,
                    .threads = options.threads,
                    .limits = options.limits,
                    .proof = {.share_for_bound = options.proof.share_for_bound}},
                   options.on_improvement);
  if (DeepensIteratively(options.algorithm) && !options.skip_ancestors && options.tracer == nullptr)
    return RunOnKernel(tree, options);
  return WithPackedBoard(puzzle.start.size,
                         [&]<class Packed>(Packed) { return RunBaseline<Packed>(tree, options); });
}

}  // namespace

absl::Status CheckThreadsAndKernel(const SolveOptions& options) {
  if (options.threads < 1) return BadInput("a search needs at least one thread");
  if (CpuRuns(options.kernel)) return absl::OkStatus();
  return BadInput("this CPU cannot run the ", kKernelNames[options.kernel],
                  " kernel; use --kernel auto");
}

absl::Status CheckSolution(const Puzzle& puzzle, const Path& moves) {
  if (Replay(puzzle.start, moves) == puzzle.goal) return absl::OkStatus();
  return CheckFailed("the moves ", ToString(moves), " do not solve ", ToString(puzzle.start));
}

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
  if (result.best_known) TAQUIN_RETURN_IF_ERROR(CheckSolution(puzzle, *result.best_known));
  for (const Path& moves : result.solutions) TAQUIN_RETURN_IF_ERROR(CheckSolution(puzzle, moves));
  return result;
}

}  // namespace taquin
