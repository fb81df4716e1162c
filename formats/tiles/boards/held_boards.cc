#include "formats/tiles/boards/held_boards.h"

#include <algorithm>

namespace taquin {

void HeldBoards::AddLabel(int64_t line, Label label, bool in_comment) {
  if (label_ == Label::kGoal) AddGoal(label_line_, BadInput("no board or name follows its label"));
  label_ = label;
  label_line_ = line;
  comment_line_ = in_comment ? line : 0;
  if (label_ != Label::kGoal) return;
  // The next goal is read for itself, and not by the size and labels of the last.
  goal_before_label_ = source_.goal();
  source_.SetGoal(WrittenGoal(GoalKind::kLast));
}

void HeldBoards::AddCount(int64_t line, int64_t count, bool may_be_side) {
  SettleCount();
  count_ = {line, count, may_be_side};
}

void HeldBoards::AddBoard(Found found) {
  if (WantsGoal()) {
    if (found.own_goal) return AddGoal(found.line, BadInput("it is two boards"));
    return AddGoal(found.line, found.written.ok()
                                   ? absl::StatusOr<WrittenGoal>(found.written->board)
                                   : found.written.status());
  }
  // Those above a "# goal:" keep the goal that they had.
  if (std::exchange(unused_goal_, std::nullopt)) {
    for (Held& earlier : held_) earlier.open = false;
    released_open_ = false;
  }
  if (++boards_ == 2) second_line_ = found.line;
  any_goal_ |= found.own_goal.has_value();
  Instance instance = source_.Make(found);
  if (count_) {
    const Size size = instance.puzzle.goal.size;
    count_->fits_as_side &=
        !instance.error.ok() || (size.width == count_->count && size.height == size.width);
    ++count_->boards;
  }
  const bool open = !goals_lead_ && !found.own_goal;
  held_.push_back({std::move(found), std::move(instance), open,
                   std::exchange(label_, Label::kNone) == Label::kStart});
}

void HeldBoards::AddGoal(int64_t line, const absl::StatusOr<WrittenGoal>& goal) {
  const absl::StatusOr<WrittenGoal> placed =
      goal.ok() ? goal : At(absl::StrCat("the goal in line ", line), goal.status());
  const bool for_those_below = comment_line_ == line && !HasOpenStart();
  const bool labelled = std::exchange(label_, Label::kNone) == Label::kGoal;
  any_goal_ = true;
  if (!for_those_below && (released_open_ || (!held_.empty() && held_.back().open))) {
    if (labelled) source_.SetGoal(goal_before_label_);
    goals_follow_ = true;
    return GiveGoalToOpen(line, placed);
  }
  goals_lead_ |= !for_those_below;
  unused_goal_ = line;
  source_.SetGoal(placed);
}

void HeldBoards::GiveGoalToOpen(int64_t line, const absl::StatusOr<WrittenGoal>& goal) {
  for (Held& held : held_) {
    if (!std::exchange(held.open, false)) continue;
    held.instance = source_.Make(held.found, &goal);
  }
  if (std::exchange(released_open_, false) && source_.options().goal.empty())
    AddError(line,
             BadInput("this goal comes too late for boards above it; put it first, or use --goal"));
}

void HeldBoards::SettleCount() {
  if (!count_) return;
  const auto [line, count, may_be_side, fits_as_side, boards] = *count_;
  count_.reset();
  if (count == boards || (may_be_side && fits_as_side && boards > 0)) return;
  held_.erase(held_.end() - std::min(std::ssize(held_), boards), held_.end());
  AddError(line,
           may_be_side
               ? BadInput(count, " is neither the side of the boards below nor their number, ",
                          boards, "; correct it, or use --skip-lines")
               : BadInput("this line gives ", count, " boards, but ", boards, " follow"));
}

void HeldBoards::AddError(int64_t line, const absl::Status& error) {
  const Found found = {line, error};
  held_.push_back({found, source_.Make(found), false, false});
}

void HeldBoards::AddEnd() {
  if (std::exchange(ended_, true)) return;
  if (label_ == Label::kGoal && comment_line_ == 0)
    AddGoal(label_line_, BadInput("no board or name follows its label"));
  const bool unlabelled_left = NeedsOwnGoal() && !pairs_ && !held_.empty() && held_.back().open &&
                               !held_.back().labelled && !held_.back().found.is_stray;
  if (unused_goal_ && !goals_lead_) {
    GiveGoalToOpen(*unused_goal_, source_.goal());
  } else if (unlabelled_left || (unused_goal_ && source_.options().goal.empty())) {
    for (Held& held : held_)
      held.instance.error.Update(
          BadInput("goals stand both above and below boards; label each start, or use --goal"));
  }
  SettleCount();
  const auto is_good = [](const Held& held) { return held.instance.error.ok(); };
  if (boards_ == 2 && !any_goal_ && !pairs_ && source_.options().goal.empty() &&
      std::ranges::all_of(held_, is_good) &&
      (held_.size() < 2 || held_[0].instance.puzzle.goal == held_[1].instance.puzzle.goal))
    source_.Note(
        second_line_,
        "solving two boards; if this one is the goal of the first, use --input-format pairs");
}

std::optional<Instance> HeldBoards::Release(bool more_now) {
  while (!held_.empty()) {
    const bool awaited =
        label_ != Label::kNone || HasOpenStart() || (held_.back().open && NeedsOwnGoal());
    if (!ended_ && held_.size() <= kMost && (awaited || more_now)) break;
    Held held = std::move(held_.front());
    held_.pop_front();
    if (has_source_ && held.found.is_stray && !held.instance.error.ok()) {
      if (std::exchange(refused_source_, true)) continue;
      held.instance.error = UnreadSource();
    }
    if (held.open && NeedsOwnGoal())
      held.instance.error.Update(BadInput("no goal follows this start"));
    released_open_ |= held.open && held.instance.error.ok();
    if (!held.instance.error.ok())
      held.instance = {.place = held.instance.place, .error = held.instance.error};
    held.instance.ordinal = ++released_;
    held.instance.id =
        held.found.written.ok() ? held.found.written->index.value_or(released_) : released_;
    return std::move(held.instance);
  }
  return std::nullopt;
}

}  // namespace taquin
