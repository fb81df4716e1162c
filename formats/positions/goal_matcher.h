#pragma once

#include "formats/positions/label_splitter.h"

namespace taquin {

// Gives each start of a file its goal. Starts wait here for what a later line may say of them:
// their goal, or that their count is wrong.
class GoalMatcher {
 public:
  // No more starts than this wait, so that memory stays constant. Long scrambles make it fewer.
  static constexpr size_t kMost = 100;
  static constexpr size_t kMostCharacters = 1 << 18;

  explicit GoalMatcher(PositionSource& source)
      : source_(source), pairs_(source.options().format == InputFormat::kPairs) {}

  void AddLabel(int64_t line, Label label, LabelPlace place);
  // A number above boards that says how many there are, or else perhaps their side.
  void AddCount(int64_t line, int64_t count, bool may_be_side);
  // A start or a goal, as the label before it says.
  void AddPosition(PositionRecord found);
  // A start, with the instance that the source makes of it.
  void AddStart(PositionRecord found, Instance instance);
  // A title or a header, so that a comment behind it is behind no position.
  void AddGap() { follows_start_ = false; }
  // Two starts that stand in a table are never noted as a possible start and goal.
  void ExpectRows() { has_rows_ = true; }
  void AddGoal(int64_t line, const absl::StatusOr<WrittenPosition>& goal);
  void AddEnd();
  // Stray lines are then taken for the rest of a program, and refused once for all.
  void ExpectSource(absl::Status refusal) { source_refusal_ = std::move(refusal); }

  bool WantsGoal() const {
    return label_ == Label::kGoal || (pairs_ && label_ == Label::kNone && HasOpenStart());
  }
  // Whether that goal stands in its label's comment, and so is one line.
  bool GoalIsInComment(int64_t line) const { return comment_line_ == line; }
  bool is_after_label() const { return label_ != Label::kNone; }
  // The first board, unless it waits for its goal, or `more_now` could change it.
  std::optional<Instance> Release(bool more_now);
  bool empty() const { return held_.empty(); }
  size_t size() const { return held_.size(); }
  // After the last line: the one position of a file that is given as --goal, be it labelled or not.
  absl::StatusOr<WrittenPosition> OnlyPosition() const;

 private:
  struct Held {
    PositionRecord found;
    Instance instance;
    bool open;  // A goal below it would be its own.
    bool labelled;
    size_t characters_before = 0;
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
  void GiveGoalToOpen(int64_t line, const absl::StatusOr<WrittenPosition>& goal);
  void SettleCount();
  void AddError(int64_t line, const absl::Status& error);

  PositionSource& source_;
  bool pairs_;
  std::deque<Held> held_;
  size_t characters_ = 0;  // in the first cells of all starts so far
  int64_t starts_ = 0;
  std::optional<int64_t> second_line_;  // if the second start could be a goal
  int64_t released_ = 0;
  bool released_open_ = false;
  bool ended_ = false;
  bool has_rows_ = false;
  bool follows_start_ = false;
  absl::Status source_refusal_;
  bool refused_source_ = false;

  Label label_ = Label::kNone;  // of the next board
  int64_t label_line_ = 0;
  bool label_is_behind_ = false;
  int64_t comment_line_ = 0;
  absl::StatusOr<WrittenPosition> goal_before_label_;
  bool goals_lead_ = false;
  bool goals_follow_ = false;
  int64_t goals_ = 0;
  std::optional<int64_t> unused_goal_;  // the line of one that has no board below it yet

  std::optional<Count> count_;
};

}  // namespace taquin
