#include "solver/lists/first_tries.h"

#include "engine/puzzle/solvability.h"

namespace taquin {
namespace {

// Fewer would not repay the making of a flock.
constexpr size_t kFewestAlike = 8;
// A flock knows no time limit, but lets a search go well before this.
constexpr double kLongestInFlock = 2;

}  // namespace

void FirstTries::Add(ListedSearch& listed) {
  const std::shared_ptr<const ReadyStep> step = std::move(listed.first_step);  // and its tables
  if (!step || runner_.cancellation().requested()) return;
  Search& search = listed.search;
  const ReadyStep& ready = *step;
  const Request& request = search.request();
  search.Take(ready.step);
  const bool may_flock = listed.alike_before >= kFewestAlike &&
                         request.limits.seconds >= kLongestInFlock &&
                         CheckPuzzle(search.puzzle()).ok() && IsSolvable(search.puzzle());
  if (may_flock && step_ != step) {
    ShrinkTo(0);
    flock_ = nullptr;
    step_ = step;
    flock_ = Flock::Make(
        request.kernel,
        {search.puzzle(), *ready.forward->heuristic, *ready.forward->machine,
         Weight::Of(request.weight)},
        runner_.OptionsFor(request).limits.memory / runner_.store().resources().threads);
  }
  if (!may_flock || !flock_) return TryAlone(search, ready);
  flock_->Add(search.puzzle(), request.limits.max_depth,
              [this, &search](Flock::Progress progress) { Leave(search, std::move(progress)); });
}

void FirstTries::ShrinkTo(size_t searches) {
  if (flock_) flock_->ShrinkTo(searches);
}

void FirstTries::TryAlone(Search& search, const ReadyStep& ready) const {
  SolveOptions options = runner_.OptionsFor(search.request());
  options.threads = 1;
  options.begin_plainly = true;
  search.Advance(ready, std::move(options)).IgnoreError();
  if (search.record && search.record->result.limit == Limit::kInterrupt) search.record.reset();
  if (search.record) search.ends = {};
}

void FirstTries::Leave(Search& search, Flock::Progress progress) const {
  search.seconds_on_outfit = search.seconds = progress.seconds;
  std::optional<Path>& solution = progress.state.current.solution;
  if (!solution || !CheckSolution(search.puzzle(), *solution).ok()) {
    search.ends.forward = std::move(progress.state);
    return TryAlone(search, *step_);
  }
  SearchResult result = CountsOf(progress.state);
  result.lower_bound = progress.state.current.bound;
  result.peak_bytes = flock_->peak_bytes();
  result.kernel = kKernelNames[flock_->kind()];
  search.Conclude(std::move(result.Solved(*std::move(solution))), *step_->forward,
                  Direction::kForward);
}

}  // namespace taquin
