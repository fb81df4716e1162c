#include "solver/search/runner.h"

#include "solver/heuristics.h"
#include "solver/search/checkpoint.h"
#include "solver/search/search_progress.h"

namespace taquin {

absl::Status Runner::Admit(Run& run) const {
  if (!run.instance.error.ok()) return absl::OkStatus();
  const Domain& domain = DomainOf(run.instance);
  run.request.limits.max_depth = std::min(run.request.limits.max_depth, run.instance.max_depth);
  // What a full trace shows must not depend on the clock.
  if (run.request.tracer != nullptr && run.request.tracer->is_full() &&
      run.request.heuristic.is_auto())
    run.request.heuristic = domain.UsualHeuristic(run.instance);
  if (run.request.direction.value_or(Direction::kForward) != Direction::kForward &&
      !domain.searches_backward())
    return BadInput("--direction is not for ", run.instance.SizeText(),
                    ", which has no search from the goal");
  TAQUIN_RETURN_IF_ERROR(domain.Resolve(run, store_));
  return CheckTask(*domain.TaskOf(run.instance, Direction::kForward, KernelKind::kAuto),
                   run.request.Options());
}

absl::StatusOr<RunRecord> Runner::Finish(Search search, const Backing& backing) const {
  if (!search.run.instance.error.ok())
    return RecordOf(search.run, {.status = SearchStatus::kInvalid});
  if (!search.run.instance.CanBeSolved()) return AnswerUnsolvable(search);
  Checkpoint* const checkpoint = backing.checkpoint;
  if (checkpoint != nullptr) TAQUIN_RETURN_IF_ERROR(checkpoint->Recall(search));
  do {
    const Cancellation::Listener listener(cancellation_);
    const absl::StatusOr<ReadyStep> prepared = Prepare(search);
    if (absl::IsCancelled(prepared.status())) return AnswerInterrupted(search, checkpoint);
    TAQUIN_ASSIGN_OR_RETURN(const ReadyStep ready, prepared);
    const bool is_first = !search.configuration;
    search.Take(ready.step);
    if (checkpoint != nullptr && is_first) TAQUIN_RETURN_IF_ERROR(checkpoint->Check(search, ready));
    TAQUIN_RETURN_IF_ERROR(Advance(search, ready, backing));
  } while (!search.record);
  AddExperience(search.run, search.seconds);
  return *std::move(search.record);
}

Experience* Runner::ExperienceOf(const Run& run) const {
  if (!UsesHeuristic(run.request.algorithm) || !run.request.heuristic.is_auto()) return nullptr;
  return &store_.ExperienceOf(DomainOf(run.instance).GoalKey(run.instance, Direction::kForward));
}

void Runner::AddExperience(const Run& run, double seconds) const {
  if (Experience* experience = ExperienceOf(run)) experience->seconds += seconds;
}

Step Runner::Plan(Search& search, bool may_review) const {
  if (Experience* experience = ExperienceOf(search.run)) {
    search.experience = *experience;
    if (experience->IsDueForReview())
      (may_review ? *experience : search.experience).reviewed = experience->seconds;
  }
  return search.domain().NextStep(search, StoreCosts(search.run, store_), store_);
}

absl::StatusOr<ReadyStep> Runner::Prepare(Search& search) const {
  Reporter& reporter = *store_.resources().reporter;
  const Stopwatch clock;
  Step step = Plan(search);
  search.waited += clock.seconds();  // A policy may study the puzzle.
  while (true) {
    if (!step.note.empty()) store_.NoteOnce(step.note);
    absl::StatusOr<ReadyStep> ready = Fetch(search, step);
    if (ready.ok()) return ready;
    if (cancellation_.requested()) return absl::CancelledError("interrupted");
    Step other = Plan(search);
    if (other.configuration == step.configuration && other.way == step.way) return ready;
    const Request wanted = step.configuration.On(search.request());
    reporter.Note(absl::StrCat("cannot have ", wanted.HeuristicName(),
                               UsesHeuristic(wanted.algorithm) ? " with" : "the", " machine ",
                               wanted.FsmName(), ", so taking less: ", ready.status().message()));
    step = std::move(other);
  }
}

absl::StatusOr<ReadyStep> Runner::Fetch(Search& search, const Step& step) const {
  const Stopwatch clock;
  const double searched = search.seconds;
  const Deadline deadline(step.patience, &cancellation_.requested());
  const auto fetch = [&]() -> absl::StatusOr<ReadyStep> {
    ReadyStep ready = {step};
    const auto end = [&](Direction from) {
      return FetchConfiguration(search, step.configuration.On(search.request()), from, store_,
                                deadline);
    };
    if (step.way != Way::kBackward) {
      TAQUIN_ASSIGN_OR_RETURN(ready.forward, end(Direction::kForward));
    }
    if (step.way == Way::kBackward || step.way == Way::kRace) {
      TAQUIN_ASSIGN_OR_RETURN(ready.backward, end(Direction::kBackward));
    }
    return ready;
  };
  absl::StatusOr<ReadyStep> ready = fetch();
  if (step.patience != kForEver) search.waited += clock.seconds() - (search.seconds - searched);
  if (Experience* experience = ready.ok() && step.level ? ExperienceOf(search.run) : nullptr) {
    experience->reached = step.level;
    experience->needs_a_star |= step.configuration.algorithm && !search.outgrown;
  }
  return ready;
}

absl::Status Runner::Advance(Search& search, const ReadyStep& ready, const Backing& backing) const {
  const Request& request = search.request();
  const Direction from = ready.forward ? Direction::kForward : Direction::kBackward;
  Checkpoint* const checkpoint = backing.checkpoint;
  constexpr double kOverSoon = 10;
  const bool may_be_hopeless = ready.step.seconds == kForEver &&
                               DeepensIteratively(request.algorithm) && request.weight == 1 &&
                               search.SecondsLeft() > kOverSoon;
  const Stopwatch clock;
  SearchProgress progress(search.run, *store_.resources().reporter);

  SolveOptions options = OptionsFor(request);
  options.on_improvement = [&](int length, int bound) { progress.OnImprovement(length, bound); };
  options.hooks.on_subtree = [&](const IdaState& state, const Subtree& /*done*/) {
    progress.OnSubtree(state);
    if (may_be_hopeless) progress.WarnIfHopeless(state);
    if (checkpoint != nullptr) checkpoint->SaveIfDue(search, ready, clock.seconds());
  };
  if (backing.recruiter && request.RunsAsSubtrees() && ready.step.way != Way::kRace)
    options.hooks.remote = backing.recruiter(search.run.instance, from, ready.From(from));

  const std::optional<Algorithm> outgrown = search.outgrown;
  TAQUIN_RETURN_IF_ERROR(search.Advance(ready, std::move(options)));
  // A search's need of memory is known only afterwards, so a search that ran short is tried again
  // once idle databases have been evicted.
  const bool lacked_memory =
      search.record ? search.record->result.limit == Limit::kMemory : search.outgrown != outgrown;
  if (lacked_memory && store_.spare_bytes() < request.limits.memory &&
      store_.databases()->EvictDownTo(0)) {
    search.record.reset();
    search.outgrown = outgrown;
  }
  return checkpoint != nullptr ? checkpoint->Keep(search, ready) : absl::OkStatus();
}

// A build was called off. What the search had proved before it still holds.
absl::StatusOr<RunRecord> Runner::AnswerInterrupted(const Search& search,
                                                    Checkpoint* checkpoint) const {
  if (checkpoint != nullptr) TAQUIN_RETURN_IF_ERROR(checkpoint->Save());
  SearchResult result = {.status = SearchStatus::kLimit, .limit = Limit::kInterrupt};
  result.lower_bound =
      std::max(search.lower_bound, search.domain().LeastLength(search.run.instance));
  result.seconds = search.earlier_seconds + search.seconds;
  return RecordOf(search.run, std::move(result));
}

// An unsolvable instance needs no build, but a bad machine file is still an error.
absl::StatusOr<RunRecord> Runner::AnswerUnsolvable(const Search& search) const {
  const Request& request = search.request();
  if (request.FsmIsFile())
    TAQUIN_RETURN_IF_ERROR(
        store_.MachineFor(*request.machine(), BlankRecipe(search.run.instance, request)).status());
  return RecordOf(search.run, {});
}

SolveOptions Runner::OptionsFor(const Request& request) const {
  SolveOptions options = request.Options();
  if (request.threads <= 0) options.threads = store_.resources().threads;
  options.limits.memory = std::min(options.limits.memory, store_.spare_bytes());
  options.limits.interrupt = &cancellation_.requested();
  return options;
}

}  // namespace taquin
