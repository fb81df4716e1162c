#pragma once

#include <deque>

#include "engine/base/reporter.h"
#include "engine/io/boards/dressing.h"
#include "engine/io/boards/line_shapes.h"
#include "engine/io/text_input.h"

namespace taquin {

// How to read what could be read in two ways. docs/input.md shows every shape.
enum class InputFormat { kAuto, kLines, kIndexed, kAnnotated, kGrids, kPositions, kPairs };
inline constexpr EnumNames<InputFormat, 7> kInputFormatNames = {
    "input format", {"auto", "lines", "indexed", "annotated", "grids", "positions", "pairs"}};

struct ReadOptions {
  std::optional<Size> size;
  std::string goal;  // a name or a board; empty for the input's own, else "last"
  InputFormat format = InputFormat::kAuto;
  Reporter* reporter = &Reporter::Silent();
  std::string blank = {};  // a token that stands for the blank
  int skip_lines = 0;
};

struct InputLine {
  int64_t number;
  std::string text;
  Tokens tokens;
  absl::Status error;
  bool after_gap;      // an empty line stands before it
  std::string spaced;  // `text`, with the space around it
  // A label is a line of its own here, and what followed it in the input is the next.
  Label label = Label::kNone;
  bool in_comment = false;
};

// A board as a shape has found it.
struct Found {
  int64_t line;
  absl::StatusOr<WrittenBoard> board;
  std::optional<WrittenBoard> own_goal = std::nullopt;  // one that the shape gives with it
  LineBoard extras = {};
};

// What the recognisers of all shapes share: the lines ahead, and the goal and size in force.
class BoardInput {
 public:
  BoardInput(std::istream& stream, std::string name, ReadOptions options);

  // The lines that hold something. Null past the end. A line stays valid until it is dropped.
  const InputLine* Peek(size_t ahead = 0);
  void Drop(size_t count = 1);
  // Whether Peek would not have to wait for a program that feeds boards one by one.
  bool HasMoreNow(size_t ahead = 0) { return ahead_.size() > ahead || text_.HasMoreNow(); }

  const ReadOptions& options() const { return options_; }
  std::string PlaceOf(int64_t line) const { return absl::StrCat(name_, ":", line); }
  void Note(int64_t line, const std::string& text) const {
    options_.reporter->Note(absl::StrCat(PlaceOf(line), ": ", text));
  }

  // The size of --size, of a header, or of a goal that is written out.
  std::optional<Size> KnownSize() const;
  std::optional<Size> header_size() const { return header_size_; }
  void set_header_size(std::optional<Size> size) { header_size_ = size; }
  // For the boards from here on. SetGoal does nothing if there is a --goal.
  const absl::StatusOr<WrittenGoal>& goal() const { return goal_; }
  void SetGoal(absl::StatusOr<WrittenGoal> goal);

  // Whether it is a board with a sign for the blank. Without one, a row such as 1 2 3 4 would do.
  bool Reads(const WrittenBoard& board) const { return HasBlank(board.cells) && Fits(board); }
  bool ReadsByHighest(const WrittenBoard& board) const {
    return BlankIsHighest(board.cells) && Fits(board);
  }
  // `goal`, if given, is in place of the one in force.
  Instance Make(const Found& found, const absl::StatusOr<WrittenGoal>* goal = nullptr) const;

 private:
  bool Fits(const WrittenBoard& board) const;
  void TakeComment(const TextInput::Line& line);
  void TakeText(TextInput::Line line);
  void PushLabel(int64_t number, Label label, bool in_comment);

  TextInput text_;
  std::string name_;
  ReadOptions options_;
  Undresser undresser_;
  std::deque<InputLine> ahead_;
  bool gap_ = false;
  std::optional<Size> header_size_;
  absl::StatusOr<WrittenGoal> goal_;
};

}  // namespace taquin
