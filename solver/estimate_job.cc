#include "solver/estimate_job.h"

#include "engine/search/estimate.h"
#include "solver/heuristics.h"

namespace taquin {
namespace {

constexpr double kTrialSeconds = 0.5;
constexpr int kBoundsShown = 30;  // above the first
constexpr double kOutOfReach = 1e15;

// The direction that `solve` would choose for a long search. Pattern databases for the backward end
// are built only if the request gives a direction.
absl::StatusOr<Direction> DirectionFor(const Instance& instance, const Request& request,
                                       Solver& solver) {
  const Direction asked = request.direction.value_or(
      request.heuristic.is_auto() ? Direction::kAuto : Direction::kForward);
  if (asked != Direction::kAuto) return asked;
  TAQUIN_ASSIGN_OR_RETURN(LoadedConfiguration loaded,
                          solver.Load(instance, request, Direction::kForward, true));
  const Run run = {instance, loaded.request};
  const Cost cost = StoreCosts(run, solver.store()).CostOf(run.request.heuristic, Direction::kAuto);
  const bool is_ready = DomainOf(instance).searches_backward() &&
                        run.request.heuristic.uses_tables() && cost.building == 0 && cost.fits;
  if (!request.direction && !is_ready) return Direction::kForward;
  loaded.request.direction = asked;
  // Choosing partitions for both ends counts against the limit.
  loaded.request.limits.seconds = (loaded.request.heuristic.awaits_board() ? 6 : 2) * kTrialSeconds;
  TAQUIN_ASSIGN_OR_RETURN(const RunRecord race, solver.Solve(instance, loaded.request));
  return race.direction;
}

// The length of a solution that beams find in about a second, if its proof is not too far to
// sample.
std::optional<int> KnownLength(const Tree& tree, Solver& solver) {
  constexpr int kFarthest = 60;
  const int farthest = tree.estimate + kFarthest;
  const size_t width =
      std::min(tree.beam_of_a_second, tree.WidestBeam(2 * farthest, solver.store().spare_bytes()));
  UpperBound upper;
  tree.ImproveUpperBound(std::max<size_t>(width, 1), solver.resources().threads,
                         StopSignal({.interrupt = &solver.cancellation().requested()}), upper);
  if (!upper.moves || std::ssize(*upper.moves) > farthest) return std::nullopt;
  return upper.moves->size();
}

absl::Status AddEstimateRows(const Instance& instance, const EstimateJob& job, Solver& solver,
                             Table& table) {
  const auto note = [&](const std::string& text) {
    solver.resources().reporter->Note(absl::StrCat("board ", instance.id, text));
  };
  if (!instance.CanBeSolved()) {
    note(" is unsolvable");
    return solver.Solve(instance, job.request).status();  // A wrong name is still an error.
  }
  TAQUIN_ASSIGN_OR_RETURN(const Direction direction, DirectionFor(instance, job.request, solver));
  TAQUIN_ASSIGN_OR_RETURN(LoadedConfiguration loaded,
                          solver.Load(instance, job.request, direction));
  loaded.request.direction = direction;
  loaded.request.limits.seconds = kTrialSeconds;
  TAQUIN_ASSIGN_OR_RETURN(const RunRecord trial, solver.Solve(instance, loaded.request));
  if (solver.cancellation().requested()) return absl::CancelledError("interrupted");
  const SearchResult& result = trial.result;
  const bool solved = result.status == SearchStatus::kSolved;
  if (solved)
    note(absl::StrCat(" was solved in ", Counted(result.moves.size(), "move"),
                      " while timing the search"));

  const int first = result.iterations.front().bound;
  if (job.bound >= 0 && job.bound < first) note(absl::StrCat(" starts at bound ", first));
  const std::unique_ptr<Task> task =
      DomainOf(instance).TaskOf(instance, direction, KernelKind::kAuto);
  const std::unique_ptr<Tree> made = task->MakeTree(loaded.On(loaded.request.Options()));
  const Tree& tree = *made;
  const int step = std::max(1, tree.step);
  if (constexpr int kLongest = 400; job.bound > kLongest && !tree.has_costs)
    return BadInput("--bound goes up to ", kLongest, ", unless moves have costs");
  if (job.bound > first && (job.bound - first) % step != 0)
    note(absl::StrCat(" has no iteration at bound ", job.bound, "; its bounds go up by ", step,
                      " from ", first));
  const int known = solved || job.bound >= 0 ? 0 : KnownLength(tree, solver).value_or(0);
  const int last =
      job.bound >= 0 ? job.bound
      : solved       ? result.lower_bound
      : tree.has_costs
          ? std::min(kMostCost, first + std::max(kBoundsShown, 2 * (result.lower_bound - first)))
      : known > 0 ? std::max(first, known - step)
                  : std::max(first + kBoundsShown, result.lower_bound + 16);
  const size_t most = MostSamples(tree, last, solver.store().spare_bytes());
  const size_t samples = std::min<size_t>(job.samples, most);
  if (std::cmp_less(most, job.samples))
    note(absl::StrCat(" gets ", Counted(samples, "sample"), ", which is all that --memory holds"));
  const auto estimates = EstimateIterations(tree, last, samples, job.seed);
  const double rate = static_cast<double>(result.nodes.generated + 1) / result.seconds;
  double total = 0;
  for (const auto& [bound, expanded, generated] : estimates) {
    total += generated / rate;
    if (job.bound >= 0 && bound != estimates.back().bound) continue;
    table.rows.push_back({static_cast<uint64_t>(instance.id), loaded.request.HeuristicCell(),
                          loaded.request.FsmCell(), static_cast<uint64_t>(bound), expanded,
                          generated, generated / rate, total, kDirectionNames[direction],
                          bound + step == known ? Cell(static_cast<uint64_t>(known)) : Cell()});
    if (bound + step == known)
      note(absl::StrCat(": ", known, " moves are enough, and the whole proof takes about ",
                        FormatDuration(total)));
    if (generated > kOutOfReach) break;
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Table> EstimateBoards(const std::vector<Instance>& instances, const EstimateJob& job,
                                     Solver& solver) {
  if (!job.request.RunsAsSubtrees())
    return BadInput("estimate is for ida and iddfs with a machine");
  Table table = {{{"id", "board"},
                  {"heuristic", "heuristic"},
                  {"fsm", "fsm"},
                  {"bound", "bound"},
                  {"expanded", "expanded", Style::kCount},
                  {"generated", "generated", Style::kCount},
                  {"seconds", "time", Style::kDuration},
                  {"total_seconds", "with those before", Style::kDuration},
                  {"direction", "direction"},
                  {"proves_length", "proves"}},
                 {}};
  for (const Instance& instance : instances)
    TAQUIN_RETURN_IF_ERROR(AddEstimateRows(instance, job, solver, table));
  return table;
}

}  // namespace taquin
