#pragma once

#include "formats/positions/label_splitter.h"
#include "formats/tiles/boards/brackets.h"
#include "formats/tiles/boards/markup.h"
#include "formats/tiles/boards/tile_source.h"

namespace taquin {

// A line of plain text with its markup stripped. A label is a line of its own here, and so is each
// list in brackets, however many lines it took.
struct TextLine {
  int64_t number = 0;
  std::string text = {};
  std::string spaced = {};  // the text, with the space around it
  Tokens tokens = {};       // none for a label
  bool after_gap = false;
  absl::Status error = {};
  Label label = Label::kNone;
  LabelPlace label_place = LabelPlace::kText;
  bool in_brackets = false;
  std::optional<WrittenPosition> nested = std::nullopt;  // if brackets show a whole board
  // The first label of a heading like "Start  Goal" above boards side by side.
  Label first_of_two = Label::kNone;
  bool is_source = false;        // the line was in a call or an assignment
  bool beside_hash_row = false;  // the comment before or after it is all numbers
};

// A look-ahead queue of the source's non-empty lines, each as a TextLine.
class TextLines final : LabelSplitter {
 public:
  explicit TextLines(TileSource& source) : LabelSplitter(source), source_(source) {}

  // The line `ahead` lines on, or null past the end. A line stays valid until it is dropped.
  const TextLine* Peek(size_t ahead = 0);
  void Drop(size_t count = 1) { ahead_.erase(ahead_.begin(), ahead_.begin() + count); }
  size_t size() const { return ahead_.size(); }  // the lines read ahead so far

 private:
  void MarkHashRow(const TextInput::Line& line);
  // A label, "Start  Goal" above boards side by side, or "starting positions".
  bool TakeHeading(const TextInput::Line& line);
  void TakeLabel(int64_t line, Label label, LabelPlace place) override;
  void TakeText(TextInput::Line line) override;
  void TakeLists(int64_t number, std::string text);
  void PushList(int64_t number, const Bracketed& list);
  void Push(TextLine line);

  TileSource& source_;
  std::deque<TextLine> ahead_;
  bool gap_ = false;
  bool in_source_ = false;  // whether the current line looks like program source
  int64_t hash_row_ = -1;
};

}  // namespace taquin
