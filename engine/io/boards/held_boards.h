#pragma once

#include "engine/io/boards/shapes.h"

namespace taquin {

// Boards wait here for what a later line may say of them: their goal, or that their header is
// wrong.
class HeldBoards {
 public:
  // No more than this wait, so that memory stays constant.
  static constexpr size_t kMost = 100;

  explicit HeldBoards(Scan& scan) : scan_(scan), pairs_(scan.format == InputFormat::kPairs) {}

  void AddLabel(const InputLine& line);
  // A header holds until the next. `trouble` keeps the boards below it from being solved.
  void AddHeader(const Header& header, const absl::Status& trouble);
  // A start or a goal, as the label before it says.
  void AddBoard(Found found);
  // For a line that is written like the one before. If that was a whole board of plain numbers and
  // this has the same tiles, it is added without more ado.
  bool AddLikeLast(const InputLine& line);
  void AddGoal(int64_t line, const absl::StatusOr<WrittenGoal>& goal);
  void AddEnd();

  bool WantsGoal() const {
    return label_ == Label::kGoal || (pairs_ && label_ == Label::kNone && HasOpenStart());
  }
  // Whether that goal stands in its label's comment, and so is one line.
  bool GoalIsInComment(const InputLine& line) const { return comment_line_ == line.number; }
  // The first board, if no later line that can be read now could change it.
  std::optional<Instance> Release();
  bool empty() const { return held_.empty(); }

 private:
  struct Held {
    Found found;  // without cells if it came by AddLikeLast
    Instance instance;
    bool open;  // A goal below it would be its own.
    bool labelled;
  };

  bool HasOpenStart() const {
    return !held_.empty() && held_.back().open && (held_.back().labelled || pairs_);
  }
  bool NeedsOwnGoal() const {
    return (pairs_ || goals_follow_) && scan_.input.options().goal.empty();
  }
  void GiveGoalToOpen(int64_t line, const absl::StatusOr<WrittenGoal>& goal);
  void SettleHeader();
  void AddError(int64_t line, const absl::Status& error);

  Scan& scan_;
  bool pairs_;
  std::deque<Held> held_;
  int64_t second_line_ = 0;
  int64_t released_ = 0;
  bool released_open_ = false;
  bool ended_ = false;

  Label label_ = Label::kNone;  // of the next board
  int64_t label_line_ = 0;

  int64_t comment_line_ = 0;
  absl::StatusOr<WrittenGoal> goal_before_label_;
  bool goals_lead_ = false;
  bool goals_follow_ = false;
  bool any_goal_ = false;
  std::optional<int64_t> unused_goal_;  // the line of one that has no board below it yet

  std::optional<Header> header_;
  absl::Status header_trouble_;
  int64_t below_header_ = 0;
  bool side_fits_ = true;
};

}  // namespace taquin
