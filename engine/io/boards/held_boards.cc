#include "engine/io/boards/held_boards.h"

#include <algorithm>

namespace taquin {

void HeldBoards::AddLabel(const InputLine& line) {
  if (label_ == Label::kGoal) AddGoal(label_line_, BadInput("no board or name follows its label"));
  label_ = line.label;
  label_line_ = line.number;
  comment_line_ = line.in_comment ? line.number : 0;
  scan_.after_label = true;
  if (label_ != Label::kGoal) return;
  // The next goal is read for itself, and not by the size and labels of the last.
  goal_before_label_ = scan_.input.goal();
  scan_.input.SetGoal(WrittenGoal(GoalKind::kLast));
}

void HeldBoards::AddHeader(const Header& header, const absl::Status& trouble) {
  SettleHeader();
  header_ = header;
  header_trouble_ = trouble;
  scan_.after_size = scan_.input.header_size().has_value();
}

void HeldBoards::AddBoard(Found found) {
  scan_.after_size = false;
  if (found.board.ok() && !found.board->size) found.board->size = scan_.input.header_size();
  if (WantsGoal()) {
    return AddGoal(found.line, found.board.ok() ? absl::StatusOr<WrittenGoal>(*found.board)
                                                : found.board.status());
  }
  if (!header_trouble_.ok()) found.board = header_trouble_;
  // Those above a "# goal:" keep the goal that they had.
  if (std::exchange(unused_goal_, std::nullopt)) {
    for (Held& earlier : held_) earlier.open = false;
    released_open_ = false;
  }
  if (++scan_.boards == 2) second_line_ = found.line;
  ++below_header_;
  any_goal_ |= found.own_goal.has_value();
  if (header_ && header_->side && found.board.ok()) {
    const int64_t side = *header_->side;
    side_fits_ &= std::ssize(found.board->cells) == side * side || !scan_.input.Reads(*found.board);
  }
  held_.push_back(
      {found, scan_.input.Make(found), !goals_lead_ && !found.own_goal, label_ == Label::kStart});
  label_ = Label::kNone;
  scan_.after_label = false;
}

bool HeldBoards::AddLikeLast(const InputLine& line) {
  if (held_.empty() || pairs_ || label_ != Label::kNone || unused_goal_ || !scan_.last_was_line ||
      scan_.format == InputFormat::kPositions || scan_.boards < 2)
    return false;
  const Held& last = held_.back();
  const Board& goal = last.instance.puzzle.goal;
  if (last.found.line != line.number - 1 || last.labelled || last.found.own_goal ||
      last.found.extras.index || !last.instance.error.ok() || !last.instance.labels.empty() ||
      last.open == goals_lead_ || line.tokens.size() != goal.tiles.size() || HasRepeatedTiles(goal))
    return false;
  Board start = {goal.size, std::vector<Tile>(goal.tiles.size())};
  for (size_t cell = 0; cell < start.tiles.size(); ++cell) {
    const int64_t tile = AsNumber(line.tokens[cell]).value_or(kMaxCells);
    if (tile >= goal.size.cells()) return false;
    start.tiles[cell] = static_cast<Tile>(tile);
  }
  if (HasRepeatedTiles(start)) return false;
  ++scan_.boards;
  ++below_header_;
  held_.push_back({{line.number, WrittenBoard{{}, last.found.board->size}},
                   {.place = scan_.input.PlaceOf(line.number), .puzzle = {std::move(start), goal}},
                   last.open,
                   false});
  return true;
}

void HeldBoards::AddGoal(int64_t line, const absl::StatusOr<WrittenGoal>& goal) {
  const absl::StatusOr<WrittenGoal> placed =
      goal.ok() ? goal : At(absl::StrCat("the goal in line ", line), goal.status());
  const bool for_those_below = comment_line_ == line && !HasOpenStart();
  const bool labelled = std::exchange(label_, Label::kNone) == Label::kGoal;
  scan_.after_label = false;
  any_goal_ = true;
  if (!for_those_below && (released_open_ || (!held_.empty() && held_.back().open))) {
    if (labelled) scan_.input.SetGoal(goal_before_label_);
    goals_follow_ = true;
    return GiveGoalToOpen(line, placed);
  }
  goals_lead_ |= !for_those_below;
  unused_goal_ = line;
  scan_.input.SetGoal(placed);
}

void HeldBoards::GiveGoalToOpen(int64_t line, const absl::StatusOr<WrittenGoal>& goal) {
  for (Held& held : held_) {
    if (!std::exchange(held.open, false)) continue;
    if (held.found.board.ok() && held.found.board->cells.empty())
      held.found.board->cells = SplitTokens(ToString(held.instance.puzzle.start));
    held.instance = scan_.input.Make(held.found, &goal);
  }
  if (std::exchange(released_open_, false) && scan_.input.options().goal.empty())
    AddError(line,
             BadInput("this goal comes too late for boards above it; put it first, or use --goal"));
}

void HeldBoards::SettleHeader() {
  const std::optional<Header> header = std::exchange(header_, std::nullopt);
  const int64_t boards = std::exchange(below_header_, 0);
  const bool side_fits = std::exchange(side_fits_, true);
  if (!header || (!header->count && !header->side) || header->count == boards ||
      (header->side && side_fits && boards > 0))
    return;
  const absl::Status error =
      header->side && header->count
          ? BadInput(*header->count, " is neither the side of the boards below nor their number, ",
                     boards, "; correct it, or use --skip-lines")
      : header->count
          ? BadInput("this line gives ", *header->count, " boards, but ", boards, " follow")
          : BadInput("no board of side ", *header->side, " follows this header");
  held_.resize(held_.size() - std::min<size_t>(held_.size(), boards),
               {{0, WrittenBoard()}, {}, false, false});
  AddError(header->line, error);
}

void HeldBoards::AddError(int64_t line, const absl::Status& error) {
  const Found found = {line, error};
  held_.push_back({found, scan_.input.Make(found), false, false});
}

void HeldBoards::AddEnd() {
  if (std::exchange(ended_, true)) return;
  if (label_ == Label::kGoal && comment_line_ == 0)
    AddGoal(label_line_, BadInput("no board or name follows its label"));
  const bool unlabelled_left =
      NeedsOwnGoal() && !pairs_ && !held_.empty() && held_.back().open && !held_.back().labelled;
  if (unused_goal_ && !goals_lead_) {
    GiveGoalToOpen(*unused_goal_, scan_.input.goal());
  } else if (unlabelled_left || (unused_goal_ && scan_.input.options().goal.empty())) {
    for (Held& held : held_)
      held.instance.error.Update(
          BadInput("goals stand both above and below boards; label each start, or use --goal"));
  }
  SettleHeader();
  const auto is_good = [](const Held& held) { return held.instance.error.ok(); };
  if (scan_.boards == 2 && !any_goal_ && !pairs_ && scan_.input.options().goal.empty() &&
      std::ranges::all_of(held_, is_good) &&
      (held_.size() < 2 || held_[0].instance.puzzle.goal == held_[1].instance.puzzle.goal))
    scan_.input.Note(
        second_line_,
        "solving two boards; if this one is the goal of the first, use --input-format pairs");
}

std::optional<Instance> HeldBoards::Release() {
  if (held_.empty()) return std::nullopt;
  const bool awaited =
      label_ != Label::kNone || HasOpenStart() || (held_.back().open && NeedsOwnGoal());
  if (!ended_ && held_.size() <= kMost && (awaited || scan_.input.HasMoreNow()))
    return std::nullopt;
  Held held = std::move(held_.front());
  held_.pop_front();
  if (held.open && NeedsOwnGoal())
    held.instance.error.Update(BadInput("no goal follows this start"));
  released_open_ |= held.open && held.instance.error.ok();
  if (!held.instance.error.ok())
    held.instance = {.place = held.instance.place, .error = held.instance.error};
  held.instance.ordinal = ++released_;
  held.instance.id = scan_.use_indices ? held.found.extras.index.value_or(released_) : released_;
  return std::move(held.instance);
}

}  // namespace taquin
