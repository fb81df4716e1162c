#pragma once

#include "formats/positions/label_splitter.h"

namespace taquin {

// Pairs each start of a file with its goal. A reader calls the Add functions in file order, and
// Release hands out the instances. Starts are held back because a later line may give their goal,
// or show that their announced count is wrong.
class GoalMatcher {
 public:
  // Limits on the starts held back, so that memory stays constant. Long scrambles reach the limit
  // on characters first.
  static constexpr size_t kMost = 100;
  static constexpr size_t kMostCharacters = 1 << 18;

  explicit GoalMatcher(PositionSource& source)
      : source_(source), pairs_(source.options().format == InputFormat::kPairs) {}

  void AddLabel(int64_t line, Label label, LabelPlace place);
  // A number above boards that gives their count or, with `may_be_side`, perhaps their side length.
  void AddCount(int64_t line, int64_t count, bool may_be_side);
  // A start or a goal, as the label before it says.
  void AddPosition(PositionRecord found);
  // A start, with the instance that the source makes of it.
  void AddStart(PositionRecord found, Instance instance);
  // Records a title or a header, so that a comment after it is not attached to the previous start.
  void AddGap() { follows_start_ = false; }
  // Marks the input as a table, which suppresses the note that two starts may be a start and goal.
  void ExpectRows() { has_rows_ = true; }
  void AddGoal(int64_t line, const absl::StatusOr<WrittenPosition>& goal);
  void AddEnd();
  // Marks the input as program source. Its stray lines then give `refusal` once, not once each.
  void ExpectSource(absl::Status refusal) { source_refusal_ = std::move(refusal); }

  bool WantsGoal() const {
    return label_ == Label::kGoal || (pairs_ && label_ == Label::kNone && HasOpenStart());
  }
  // Whether the awaited goal is in the same comment as its label, and so takes only one line.
  bool GoalIsInComment(int64_t line) const { return comment_line_ == line; }
  bool is_after_label() const { return label_ != Label::kNone; }
  // The oldest held instance, or nothing while later input could change it: a goal is awaited, or
  // `more_now` says that more input is ready.
  std::optional<Instance> Release(bool more_now);
  bool empty() const { return held_.empty(); }
  size_t size() const { return held_.size(); }
  // The only position, labelled or not, of a file given as --goal. Call after the last line.
  absl::StatusOr<WrittenPosition> OnlyPosition() const;

 private:
  struct Held {
    PositionRecord found;
    Instance instance;
    bool open;  // whether a goal further down would apply to this start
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
  std::optional<int64_t> unused_goal_;  // the line of a goal that has no board below it yet

  std::optional<Count> count_;
};

}  // namespace taquin
