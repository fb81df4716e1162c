#include "solver/lists/first_tries.h"

namespace taquin {
namespace {

// Fewer searches with the same step would not repay the making of a search group.
constexpr size_t kFewestAlike = 8;
// A search group ignores time limits, but releases a search well before this many seconds.
constexpr double kLongestInGroup = 2;

}  // namespace

void FirstTries::Add(ListedSearch& listed) {
  const std::shared_ptr<const ReadyStep> step = std::move(listed.first_step);  // and its databases
  if (!step || runner_.cancellation().requested()) return;
  Search& search = listed.search;
  const ReadyStep& ready = *step;
  const Request& request = search.request();
  search.Take(ready.step);
  const bool may_join =
      listed.alike_before >= kFewestAlike && request.limits.seconds >= kLongestInGroup;
  if (may_join && step_ != step) {
    ShrinkTo(0);
    group_ = nullptr;
    step_ = step;
    group_ = search.domain().MakeSearchGroup(
        search, ready,
        runner_.OptionsFor(request).limits.memory / runner_.store().resources().threads,
        [this](Search& left) { TryAlone(left, *step_); });
  }
  may_join&& group_ ? group_->Add(search) : TryAlone(search, ready);
}

void FirstTries::ShrinkTo(size_t searches) {
  if (group_) group_->ShrinkTo(searches);
}

void FirstTries::TryAlone(Search& search, const ReadyStep& ready) const {
  SolveOptions options = runner_.OptionsFor(search.request());
  options.threads = 1;
  options.begin_plainly = true;
  search.Advance(ready, std::move(options)).IgnoreError();
  if (search.record && search.record->result.limit == Limit::kInterrupt) search.record.reset();
  if (search.record) search.ends = {};
}

}  // namespace taquin
