#pragma once

#include "formats/tiles/boards/dressing.h"
#include "formats/tiles/boards/source.h"

namespace taquin {

// Boards wait here for what a later line may say of them: their goal, or that their count is wrong.
class HeldBoards {
 public:
  // No more than this wait, so that memory stays constant.
  static constexpr size_t kMost = 100;

  explicit HeldBoards(Source& source)
      : source_(source), pairs_(source.options().format == InputFormat::kPairs) {}

  void AddLabel(int64_t line, Label label, bool in_comment);
  // A number above boards that says how many there are, or else perhaps their side.
  void AddCount(int64_t line, int64_t count, bool may_be_side);
  // A start or a goal, as the label before it says.
  void AddBoard(Found found);
  void AddGoal(int64_t line, const absl::StatusOr<WrittenGoal>& goal);
  void AddEnd();
  // Stray lines are then taken for the rest of a program, and refused once for all.
  void ExpectSource() { has_source_ = true; }

  bool WantsGoal() const {
    return label_ == Label::kGoal || (pairs_ && label_ == Label::kNone && HasOpenStart());
  }
  // Whether that goal stands in its label's comment, and so is one line.
  bool GoalIsInComment(int64_t line) const { return comment_line_ == line; }
  bool is_after_label() const { return label_ != Label::kNone; }
  // The first board, unless it waits for its goal, or `more_now` could change it.
  std::optional<Instance> Release(bool more_now);
  bool empty() const { return held_.empty(); }

 private:
  struct Held {
    Found found;
    Instance instance;
    bool open;  // A goal below it would be its own.
    bool labelled;
  };
  struct Count {
    int64_t line;
    int64_t count;
    bool may_be_side;
    bool fits_as_side = true;
    int64_t boards = 0;
  };

  bool HasOpenStart() const {
    return !held_.empty() && held_.back().open && (held_.back().labelled || pairs_);
  }
  bool NeedsOwnGoal() const { return (pairs_ || goals_follow_) && source_.options().goal.empty(); }
  void GiveGoalToOpen(int64_t line, const absl::StatusOr<WrittenGoal>& goal);
  void SettleCount();
  void AddError(int64_t line, const absl::Status& error);

  Source& source_;
  bool pairs_;
  std::deque<Held> held_;
  int64_t boards_ = 0;
  int64_t second_line_ = 0;
  int64_t released_ = 0;
  bool released_open_ = false;
  bool ended_ = false;
  bool has_source_ = false;
  bool refused_source_ = false;

  Label label_ = Label::kNone;  // of the next board
  int64_t label_line_ = 0;

  int64_t comment_line_ = 0;
  absl::StatusOr<WrittenGoal> goal_before_label_;
  bool goals_lead_ = false;
  bool goals_follow_ = false;
  bool any_goal_ = false;
  std::optional<int64_t> unused_goal_;  // the line of one that has no board below it yet

  std::optional<Count> count_;
};

}  // namespace taquin
