#pragma once

#include <climits>

#include "engine/base/size.h"
#include "engine/base/status.h"
#include "formats/tokens.h"

// What the reader finds in a file of positions, before a domain has said what the words mean.
namespace taquin {

// A start or a goal as it is written.
struct WrittenPosition {
  enum class Form {
    kUnknown,
    kState,     // what each place holds
    kScramble,  // moves
    kName,      // a goal by its name; without cells, the puzzle's default goal
  };

  Tokens cells;              // a piece in each, or the whole text in one
  std::optional<Size> size;  // if the writing shows rows and columns
  Form form = Form::kUnknown;

  static WrittenPosition DefaultGoal() { return {.form = Form::kName}; }
};

// A start, with what its file says beside it.
struct WrittenStart {
  WrittenPosition position;
  std::optional<int64_t> index;
  std::string compact;  // the text, if it has one character a piece
  char algorithm_letter = 0;
  int max_depth = INT_MAX;
  bool in_quarter_turns = false;
};

// One start of a file, or the reason why it cannot be read.
struct PositionRecord {
  int64_t line = 0;
  absl::StatusOr<WrittenStart> written = WrittenStart();
  std::optional<WrittenPosition> own_goal = std::nullopt;  // a goal that stands with the start
  std::optional<int64_t> id = std::nullopt;  // from a column, which even a bad start has
  bool is_stray = false;  // prose or source code, rather than a mistyped position

  void SetGoal(absl::StatusOr<WrittenPosition> goal) {
    if (!goal.ok() && written.ok()) written = At("the goal", goal.status());
    if (goal.ok()) own_goal = *std::move(goal);
  }
};

}  // namespace taquin
