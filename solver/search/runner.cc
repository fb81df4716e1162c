#include "solver/search/runner.h"

#include "engine/puzzle/solvability.h"
#include "solver/permutation/scrambled_run.h"
#include "solver/policy/policy.h"
#include "solver/search/checkpoint.h"
#include "solver/search/search_progress.h"
#include "solver/store/partitions.h"

namespace taquin {

absl::StatusOr<RunRecord> Runner::Finish(Search search, const Backing& backing) const {
  if (!search.run.instance.error.ok())
    return RecordOf(search.run, {.status = SearchStatus::kInvalid});
  if (search.run.instance.scrambled && (backing.checkpoint != nullptr || backing.recruiter))
    return BadInput("checkpoints and ranks are for sliding tiles");
  if (search.run.instance.scrambled) return RunScrambled(search.run, *this);
  TAQUIN_RETURN_IF_ERROR(CheckPuzzle(search.puzzle()));
  if (!IsSolvable(search.puzzle())) return AnswerUnsolvable(search.run);

  Checkpoint* const checkpoint = backing.checkpoint;
  if (checkpoint != nullptr) TAQUIN_RETURN_IF_ERROR(checkpoint->Recall(search));
  do {
    TAQUIN_ASSIGN_OR_RETURN(const ReadyStep ready, Prepare(search));
    const bool is_first = !search.outfit;
    search.Take(ready.step);
    if (checkpoint != nullptr && is_first) TAQUIN_RETURN_IF_ERROR(checkpoint->Check(search, ready));
    TAQUIN_RETURN_IF_ERROR(Advance(search, ready, backing));
  } while (!search.record);
  return *std::move(search.record);
}

absl::StatusOr<ReadyStep> Runner::Prepare(Search& search) const {
  Reporter& reporter = *store_.resources().reporter;
  for (Step step = NextStep(search, store_);;) {
    if (!step.note.empty()) reporter.Note(step.note);
    absl::StatusOr<ReadyStep> ready = Fetch(search, step);
    if (ready.ok()) return ready;
    Step other = NextStep(search, store_);
    if (other.outfit == step.outfit && other.way == step.way) return ready;
    const Request wanted = step.outfit.On(search.request());
    reporter.Note(absl::StrCat("cannot have ", wanted.HeuristicName(),
                               UsesHeuristic(wanted.algorithm) ? " with" : "the", " machine ",
                               wanted.FsmName(), ", so taking less: ", ready.status().message()));
    step = std::move(other);
  }
}

absl::StatusOr<ReadyStep> Runner::Fetch(Search& search, const Step& step) const {
  const Stopwatch clock;
  const double searched = search.seconds;
  const Deadline deadline(step.patience);
  const auto fetch = [&]() -> absl::StatusOr<ReadyStep> {
    ReadyStep ready = {step};
    if (step.way != Way::kBackward) {
      TAQUIN_ASSIGN_OR_RETURN(ready.forward, FetchEnd(search, step, Direction::kForward, deadline));
    }
    if (step.way == Way::kBackward || step.way == Way::kRace) {
      TAQUIN_ASSIGN_OR_RETURN(ready.backward,
                              FetchEnd(search, step, Direction::kBackward, deadline));
    }
    return ready;
  };
  absl::StatusOr<ReadyStep> ready = fetch();
  if (step.patience != kForEver) search.waited += clock.seconds() - (search.seconds - searched);
  return ready;
}

absl::StatusOr<Equipment> Runner::FetchEnd(Search& search, const Step& step, Direction end,
                                           const Deadline& deadline) const {
  Request request = step.outfit.On(search.request());
  const Puzzle facing = Facing(search.puzzle(), end);
  if (UsesHeuristic(request.algorithm) && request.heuristic.awaits_board() &&
      facing.start != facing.goal) {
    if (!search.tailored.contains(end)) {
      TAQUIN_ASSIGN_OR_RETURN(const Equipment pool, store_.Fetch(request, facing.goal, deadline));
      const Stopwatch clock;  // Choosing is work on this board, as searching is.
      TAQUIN_ASSIGN_OR_RETURN(std::string partitions,
                              store_.Tailor(request.heuristic, facing, pool.machine));
      search.tailored[end] = std::move(partitions);
      search.seconds += clock.seconds();
    }
    request.heuristic = request.heuristic.With(search.tailored[end]);
  }
  return store_.Fetch(request, facing.goal, deadline);
}

absl::Status Runner::Advance(Search& search, const ReadyStep& ready, const Backing& backing) const {
  const Request& request = search.request();
  const Direction from = ready.forward ? Direction::kForward : Direction::kBackward;
  const Puzzle facing = Facing(search.puzzle(), from);
  Checkpoint* const checkpoint = backing.checkpoint;
  const bool may_be_hopeless =
      ready.step.seconds == kForEver && request.algorithm == Algorithm::kIda && request.weight == 1;
  const Stopwatch clock;
  SearchProgress progress(search.run.instance.id, request.algorithm, *store_.resources().reporter);

  SolveOptions options = OptionsFor(request);
  options.on_improvement = [&](int length, int bound) { progress.OnImprovement(length, bound); };
  options.hooks.on_subtree = [&](const IdaState& state, const Subtree& /*done*/) {
    progress.OnSubtree(state);
    if (may_be_hopeless) progress.WarnIfHopeless(facing, state);
    if (checkpoint != nullptr) checkpoint->SaveIfDue(search, ready, clock.seconds());
  };
  if (backing.recruiter && request.RunsAsSubtrees() && ready.step.way != Way::kRace)
    options.hooks.remote = backing.recruiter(facing, ready.From(from));

  const Cancellation::Listener listener(cancellation_);
  TAQUIN_RETURN_IF_ERROR(search.Advance(ready, std::move(options)));
  return checkpoint != nullptr ? checkpoint->Keep(search, ready) : absl::OkStatus();
}

// It waits for no table, but a name or a file that is wrong is still an error.
absl::StatusOr<RunRecord> Runner::AnswerUnsolvable(const Run& run) const {
  const auto& [instance, request, tag] = run;
  const Size size = instance.puzzle.goal.size;
  if (UsesHeuristic(request.algorithm) && request.heuristic.uses_tables())
    TAQUIN_RETURN_IF_ERROR(FindPartitions(request.heuristic, size).status());
  if (request.machine() != nullptr && request.machine()->kind == MachineChoice::Kind::kFile)
    TAQUIN_RETURN_IF_ERROR(store_.Get(*request.machine(), size).status());
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result, Solve(instance.puzzle, OptionsFor(request)));
  return RecordOf(run, std::move(result));
}

absl::StatusOr<Equipment> Runner::Equip(const Puzzle& puzzle, const Request& request) const {
  Search search = {.run = {{.puzzle = puzzle}, request}, .keeps_one_tree = true};
  search.run.request.direction = Direction::kForward;
  TAQUIN_ASSIGN_OR_RETURN(ReadyStep ready, Prepare(search));
  ready.forward->request.direction = request.direction;
  return *std::move(ready.forward);
}

SolveOptions Runner::OptionsFor(const Request& request) const {
  SolveOptions options{
      .algorithm = request.algorithm,
      .kernel = request.kernel,
      .threads = request.threads > 0 ? request.threads : store_.resources().threads,
      .limits = request.limits,
      .solutions = request.solutions,
      .skip_ancestors = request.ControlsDuplicates() && request.machine() == nullptr,
      .tracer = request.tracer,
      .weight = request.weight,
      .width = request.width};
  options.limits.memory = std::min(options.limits.memory, store_.spare_bytes());
  options.limits.interrupt = &cancellation_.requested();
  return options;
}

}  // namespace taquin
