#include "formats/positions/source.h"

#include "formats/positions/document.h"
#include "formats/positions/titles.h"

namespace taquin {

void PositionSource::Begin() {
  if (options_.goal.empty()) return;
  goal_ = ParseGoal({options_.goal});
  if (!goal_.ok()) goal_ = At("--goal", goal_.status());
}

bool PositionSource::IsProse(const std::string& text) const {
  return IsWorded(text) && FitOf({text}) == Fit::kNone;
}

std::unique_ptr<Document> PositionSource::OpenGrids(GoalMatcher& /*matcher*/) { return nullptr; }

void PositionSource::Note(int64_t line, const std::string& text) {
  if (std::exchange(last_note_, text) != text)
    options_.reporter->Note(absl::StrCat(PlaceOf(line), ": ", text));
}

void PositionSource::SetGoal(absl::StatusOr<WrittenPosition> goal) {
  if (options_.goal.empty()) goal_ = std::move(goal);
}

bool PositionSource::HoldsGoal(const Tokens& cells) const {
  const absl::StatusOr<WrittenPosition> goal = ParseGoal(cells);
  return goal.ok() && ((goal->form == WrittenPosition::Form::kName && !cells[0].empty()) ||
                       FitOf(cells) > Fit::kNone);
}

Instance PositionSource::Make(const PositionRecord& record,
                              const absl::StatusOr<WrittenPosition>* goal) const {
  if (goal == nullptr || !options_.goal.empty()) goal = &goal_;
  const bool has_own = record.own_goal && options_.goal.empty();
  absl::StatusOr<Instance> made = !record.written.ok() ? record.written.status()
                                  : has_own            ? Combine(*record.written, *record.own_goal)
                                  : goal->ok()         ? Combine(*record.written, **goal)
                                                       : goal->status();
  if (!made.ok()) return {.place = PlaceOf(record.line), .error = made.status()};
  made->place = PlaceOf(record.line);
  made->compact = record.written->compact;
  made->algorithm_letter = record.written->algorithm_letter;
  made->max_depth = record.written->max_depth;
  return *std::move(made);
}

absl::Status StateOrMoves(const std::string& text) {
  return BadInput(Quoted(text),
                  " is both a state and a scramble; say which with --input-format lines or "
                  "--input-format scrambles");
}

}  // namespace taquin
