#include "engine/search/task.h"

#include "engine/base/parallel.h"
#include "engine/search/all_solutions.h"
#include "engine/search/traced_tree.h"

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

absl::Status CheckMachine(const Machine& machine, const Task& task, Solutions solutions) {
  TAQUIN_RETURN_IF_ERROR(CheckMachineIsFor(machine, task.moves()));
  const Rule rule = machine.info().spec.rule;
  const bool forbids_nothing = machine.words().empty() && !machine.puzzle().has_commuting_rule();
  if (solutions == Solutions::kFirst || rule == Rule::kKeepShortest || rule == Rule::kParent ||
      forbids_nothing)
    return absl::OkStatus();
  return BadInput(
      "this machine may drop solutions; finding them all needs one built with --keep-shortest");
}

SearchResult SearchSubtrees(const Tree& tree, const SolveOptions& options) {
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

SearchResult SearchAsAsked(const Task& task, const SolveOptions& options) {
  if (options.RunsAsSubtrees()) return SearchSubtrees(*task.MakeTree(options), options);
  if (!options.TracesFully()) return task.SearchWhole(options);
  return IdaStar(*MakeTracedTree(task, options), {KernelKind::kReference, 1, options.limits});
}

}  // namespace

absl::Status CheckTask(const Task& task, const SolveOptions& options) {
  TAQUIN_RETURN_IF_ERROR(task.Check(options));
  TAQUIN_RETURN_IF_ERROR(CheckApproximation(options));
  if (options.threads < 1) return BadInput("a search needs at least one thread");
  if (!CpuRuns(options.kernel))
    return BadInput("this CPU cannot run the ", kKernelNames[options.kernel],
                    " kernel; use --kernel auto");
  const bool blind_depth_first =
      options.algorithm == Algorithm::kIddfs || options.algorithm == Algorithm::kDfs;
  if (options.tracer != nullptr && !options.TracesFully() && !blind_depth_first)
    return BadInput("--trace is for --algorithm iddfs and dfs");
  if (options.TracesFully() && (!DeepensIteratively(options.algorithm) || options.skip_ancestors))
    return BadInput("--full-trace is for --algorithm ida and iddfs, without an ancestor set");
  if (options.skip_ancestors && !blind_depth_first)
    return BadInput("the ancestor set is for --algorithm iddfs and dfs");
  if (options.algorithm == Algorithm::kDfs && options.KeepsNoVisitedSet() &&
      options.limits.max_depth > kDeepestRecursion) {
    return BadInput("depth-limited dfs goes to a depth of ", kDeepestRecursion,
                    " at most; without --max-depth it has no limit");
  }
  if (options.solutions == Solutions::kFirst || options.RunsAsSubtrees()) return absl::OkStatus();
  return BadInput("only ida and iddfs find all solutions, and without a trace or an ancestor set");
}

absl::StatusOr<SearchResult> SearchTask(const Task& task, SolveOptions options) {
  if (options.machine != nullptr)
    TAQUIN_RETURN_IF_ERROR(CheckMachine(*options.machine, task, options.solutions));
  const Stopwatch clock;
  const std::optional<bool> solvable = task.IsSolvable();
  SearchResult result;
  if (solvable != false) {
    options.threads = StartThreads(options.threads);
    result = SearchAsAsked(task, options);
  }
  result.seconds = clock.seconds();
  if (solvable == true && result.status == SearchStatus::kUnsolvable)
    return CheckFailed("the board is solvable, but the machine rejects every path to the goal");
  const auto check = [&](const Path& moves) {
    if (task.Follow(moves) == Task::Ending::kGoal) return absl::OkStatus();
    return CheckFailed("the moves ", task.moves().Spell(moves), " do not solve the board");
  };
  if (result.status == SearchStatus::kSolved) TAQUIN_RETURN_IF_ERROR(check(result.moves));
  if (result.best_known) TAQUIN_RETURN_IF_ERROR(check(*result.best_known));
  for (const Path& moves : result.solutions) TAQUIN_RETURN_IF_ERROR(check(moves));
  return result;
}

}  // namespace taquin
