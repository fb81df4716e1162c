#pragma once

#include "formats/positions/labels.h"
#include "formats/positions/source.h"

namespace taquin {

// Where a label stands.
enum class LabelPlace {
  kText,
  kComment,  // on a line of its own
  kBehind,   // in a comment behind a position
};

// A base class for readers of plain text. Splits each line into labels, such as "goal:", and other
// text, and passes them to TakeLabel and TakeText.
class LabelSplitter {
 public:
  virtual ~LabelSplitter() = default;

 protected:
  explicit LabelSplitter(PositionSource& source) : source_(source) {}

  // Gives a line to TakeText, and any label of its comment to TakeLabel.
  void Split(TextInput::Line line);
  // For use in TakeText. If the line starts with a label, passes on the label and the remaining
  // text, and returns true.
  bool SplitOffLabel(const TextInput::Line& line);

  virtual void TakeLabel(int64_t line, Label label, LabelPlace place) = 0;
  virtual void TakeText(TextInput::Line line) = 0;

 private:
  bool IsMeant(const Labelled& labelled) const;

  PositionSource& source_;
  Label last_label_ = Label::kNone;
};

// The line reduced to the first `length` characters of `rest`, which must be a suffix of its text.
// The characters keep their columns, since a grid may start beside its label.
TextInput::Line RestOf(const TextInput::Line& line, const std::string& rest,
                       size_t length = std::string::npos);

}  // namespace taquin
