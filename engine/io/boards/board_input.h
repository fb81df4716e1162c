#pragma once

#include <deque>

#include "engine/base/reporter.h"
#include "engine/io/boards/line_shapes.h"
#include "engine/io/text_input.h"

namespace taquin {

// How to read what could be read in two ways. docs/input.md shows every shape.
enum class InputFormat { kAuto, kLines, kIndexed, kAnnotated, kGrids, kPositions };
inline constexpr EnumNames<InputFormat, 6> kInputFormatNames = {
    "input format", {"auto", "lines", "indexed", "annotated", "grids", "positions"}};

struct ReadOptions {
  std::optional<Size> size;
  std::string goal;  // a name or a board; empty for the input's own, else "last"
  InputFormat format = InputFormat::kAuto;
  Reporter* reporter = &Reporter::Silent();
};

struct InputLine {
  int64_t number;
  std::string text;
  Tokens tokens;
  absl::Status error;
  bool after_gap;  // an empty line stands before it
};

// What the readers of all shapes share: the lines ahead, and the goal and size in force.
class BoardInput {
 public:
  BoardInput(std::istream& stream, std::string name, ReadOptions options);

  // The lines that hold something. Null past the end. A line stays valid until it is dropped.
  const InputLine* Peek(size_t ahead = 0);
  void Drop(size_t count = 1);

  const ReadOptions& options() const { return options_; }
  void Note(int64_t line, const std::string& text) const {
    options_.reporter->Note(absl::StrCat(name_, ":", line, ": ", text));
  }

  // The size of --size, of a header, or of a goal that is written out.
  std::optional<Size> KnownSize() const;
  void set_header_size(std::optional<Size> size) { header_size_ = size; }

  bool Reads(const WrittenBoard& board) const { return Make(0, board).error.ok(); }
  // `own_goal` is one that the input gives with this board.
  Instance Make(int64_t line, const absl::StatusOr<WrittenBoard>& board,
                const WrittenBoard* own_goal = nullptr) const;

 private:
  void TakeGoalComment(const TextInput::Line& line);

  TextInput text_;
  std::string name_;
  ReadOptions options_;
  std::deque<InputLine> ahead_;
  std::optional<Size> header_size_;
  // From --goal, and from "# goal:" comments with the lines where they stand.
  absl::StatusOr<WrittenGoal> goal_;
  std::deque<std::pair<int64_t, absl::StatusOr<WrittenGoal>>> later_goals_;
};

}  // namespace taquin
