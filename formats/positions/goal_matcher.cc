#include "formats/positions/goal_matcher.h"

#include <algorithm>

namespace taquin {

void GoalMatcher::AddLabel(int64_t line, Label label, LabelPlace place) {
  if (label_ == Label::kGoal) AddGoal(label_line_, BadInput("no board or name follows its label"));
  label_is_behind_ = place == LabelPlace::kBehind && follows_start_ && !held_.empty();
  follows_start_ = false;
  label_ = label;
  label_line_ = line;
  comment_line_ = place != LabelPlace::kText ? line : 0;
  if (label_ != Label::kGoal) return;
  // Resets the goal, so that the next goal is not read by the size and labels of the last.
  goal_before_label_ = source_.goal();
  source_.SetGoal(WrittenPosition::DefaultGoal());
}

void GoalMatcher::AddCount(int64_t line, int64_t count, bool may_be_side) {
  SettleCount();
  count_ = {line, count, may_be_side};
}

void GoalMatcher::AddPosition(PositionRecord found) {
  if (WantsGoal()) {
    if (found.own_goal) return AddGoal(found.line, BadInput("it is two boards"));
    return AddGoal(found.line, found.written.ok()
                                   ? absl::StatusOr<WrittenPosition>(found.written->position)
                                   : found.written.status());
  }
  Instance instance = source_.Make(found);
  AddStart(std::move(found), std::move(instance));
}

void GoalMatcher::AddStart(PositionRecord found, Instance instance) {
  follows_start_ = true;
  // Starts above a "# goal:" comment keep the goal that they had.
  if (std::exchange(unused_goal_, std::nullopt)) {
    for (Held& earlier : held_) earlier.open = false;
    released_open_ = false;
  }
  if (++starts_ == 2 && instance.error.ok() && source_.HoldsGoal(found.written->position.cells))
    second_line_ = found.line;
  goals_ += found.own_goal ? 1 : 0;
  if (count_) {
    count_->fits_as_side &= !instance.error.ok() ||
                            instance.SizeText() == absl::StrCat(count_->count, "x", count_->count);
    ++count_->boards;
  }
  const bool open = !goals_lead_ && !found.own_goal;
  const size_t before = characters_;
  if (found.written.ok() && !found.written->position.cells.empty())
    characters_ += found.written->position.cells[0].size();
  held_.push_back({std::move(found), std::move(instance), open,
                   std::exchange(label_, Label::kNone) == Label::kStart, before});
}

void GoalMatcher::AddGoal(int64_t line, const absl::StatusOr<WrittenPosition>& goal) {
  const absl::StatusOr<WrittenPosition> placed =
      goal.ok() ? goal : At(absl::StrCat("the goal in line ", line), goal.status());
  const bool for_those_below = comment_line_ == line && !HasOpenStart();
  const bool labelled = std::exchange(label_, Label::kNone) == Label::kGoal;
  ++goals_;
  if (std::exchange(label_is_behind_, false)) {
    source_.SetGoal(goal_before_label_);
    Held& last = held_.back();
    last.found.SetGoal(last.found.own_goal ? BadInput("its line has two") : goal);
    last.instance = source_.Make(last.found);
    last.open = false;
    return;
  }
  if (!for_those_below && (released_open_ || (!held_.empty() && held_.back().open))) {
    if (labelled) source_.SetGoal(goal_before_label_);
    goals_follow_ = true;
    return GiveGoalToOpen(line, placed);
  }
  goals_lead_ |= !for_those_below;
  unused_goal_ = line;
  source_.SetGoal(placed);
}

void GoalMatcher::GiveGoalToOpen(int64_t line, const absl::StatusOr<WrittenPosition>& goal) {
  for (Held& held : held_) {
    if (!std::exchange(held.open, false)) continue;
    held.instance = source_.Make(held.found, &goal);
  }
  if (std::exchange(released_open_, false) && source_.options().goal.empty())
    AddError(line,
             BadInput("this goal comes too late for boards above it; put it first, or use --goal"));
}

void GoalMatcher::SettleCount() {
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

void GoalMatcher::AddError(int64_t line, const absl::Status& error) {
  const PositionRecord found = {line, error};
  held_.push_back({found, source_.Make(found), false, false, characters_});
}

void GoalMatcher::AddEnd() {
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
  if (starts_ == 2 && second_line_ && goals_ == 0 && !pairs_ && !has_rows_ &&
      source_.options().goal.empty() && !source_.options().lines_are_items &&
      std::ranges::all_of(held_, is_good) &&
      (held_.size() < 2 || held_[0].instance.SizeText() == held_[1].instance.SizeText()))
    source_.Note(
        *second_line_,
        "solving two boards; if this one is the goal of the first, use --input-format pairs");
}

absl::StatusOr<WrittenPosition> GoalMatcher::OnlyPosition() const {
  if (held_.empty() && goals_ == 1) return source_.goal();
  if (held_.size() != 1) return BadInput("a goal's file holds one position");
  const PositionRecord& found = held_[0].found;
  TAQUIN_RETURN_IF_ERROR(At(absl::StrCat("line ", found.line), found.written.status()));
  if (goals_follow_ || found.own_goal)
    return BadInput("a goal's file holds one position, not a start and its goal");
  return found.written->position;
}

std::optional<Instance> GoalMatcher::Release(bool more_now) {
  while (!held_.empty()) {
    const bool awaited =
        label_ != Label::kNone || HasOpenStart() || (held_.back().open && NeedsOwnGoal());
    const bool has_room =
        held_.size() <= kMost && characters_ - held_.front().characters_before <= kMostCharacters;
    if (!ended_ && has_room && (awaited || more_now)) break;
    Held held = std::move(held_.front());
    held_.pop_front();
    if (!source_refusal_.ok() && held.found.is_stray && !held.instance.error.ok()) {
      if (std::exchange(refused_source_, true)) continue;
      held.instance.error = source_refusal_;
    }
    if (held.open && NeedsOwnGoal())
      held.instance.error.Update(BadInput("no goal follows this start"));
    released_open_ |= held.open && held.instance.error.ok();
    if (!held.instance.error.ok()) {
      Instance bad = std::exchange(held.instance, source_.EmptyInstance());
      held.instance.place = std::move(bad.place);
      held.instance.error = std::move(bad.error);
    } else if (const std::string remark = source_.RemarkOn(held.instance); !remark.empty()) {
      source_.Note(held.found.line, remark);
    }
    held.instance.ordinal = ++released_;
    held.instance.id = held.found.id.value_or(
        held.found.written.ok() ? held.found.written->index.value_or(released_) : released_);
    return std::move(held.instance);
  }
  return std::nullopt;
}

}  // namespace taquin
