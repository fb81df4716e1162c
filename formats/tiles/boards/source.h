#pragma once

#include "formats/line_queue.h"
#include "formats/read_options.h"
#include "formats/tiles/boards/line_shapes.h"

namespace taquin {

// A board as a reader has found it.
struct Found {
  int64_t line = 0;
  absl::StatusOr<LineBoard> written = LineBoard();
  std::optional<WrittenGoal> own_goal = std::nullopt;  // one that stands with it
  bool is_stray = false;  // words or source, and no board with a slip in it

  void SetGoal(const absl::StatusOr<LineBoard>& goal) {
    if (goal.ok()) own_goal = goal->board;
    if (!goal.ok() && written.ok()) written = At("the goal", goal.status());
  }
};

// What the readers of all kinds of document share: the lines ahead, the options, the goal in force,
// and so what counts as a board.
class Source : public LineQueue {
 public:
  Source(std::istream& stream, std::string name, ReadOptions options);

  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  // From the line at `ahead` on, which goes too: the header and the index beside a grid.
  void DropFirstCells(size_t ahead, char separator);
  const ReadOptions& options() const { return options_; }
  void GuessBlank(std::string blank) { options_.blank = std::move(blank); }
  // The same text twice in a row is told once.
  void Note(int64_t line, const std::string& text);

  // For the boards from here on. SetGoal does nothing if there is a --goal.
  const absl::StatusOr<WrittenGoal>& goal() const { return goal_; }
  void SetGoal(absl::StatusOr<WrittenGoal> goal);
  // That of --size, or of a goal that is written out.
  std::optional<Size> KnownSize() const;

  // `goal`, if given, is in place of the one in force.
  Instance Make(const Found& found, const absl::StatusOr<WrittenGoal>* goal = nullptr) const;
  // 0 for a good board, and else roughly how many of its cells are wrong, missing or surplus.
  int Faults(const WrittenBoard& board) const;

 private:
  ReadOptions options_;
  bool blank_is_named_ = !options_.blank.empty();  // Beside a guess, 0 is no tile.
  absl::StatusOr<WrittenGoal> goal_;
  std::string last_note_;
};

}  // namespace taquin
