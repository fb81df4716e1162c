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

// Takes the lines of a plain text apart into labels and other text, for a reader that derives from
// it.
class LabelSplitter {
 public:
  virtual ~LabelSplitter() = default;

 protected:
  explicit LabelSplitter(PositionSource& source) : source_(source) {}

  // Gives a line to TakeText, and any label of its comment to TakeLabel.
  void Split(TextInput::Line line);
  // For TakeText: if the text starts with a label, hands on that and the rest, and returns true.
  bool SplitOffLabel(const TextInput::Line& line);

  virtual void TakeLabel(int64_t line, Label label, LabelPlace place) = 0;
  virtual void TakeText(TextInput::Line line) = 0;

 private:
  bool IsMeant(const Labelled& labelled) const;

  PositionSource& source_;
  Label last_label_ = Label::kNone;
};

// The line with only `length` characters of `rest`, which ends its text. They keep their columns,
// since a grid may start beside its label.
TextInput::Line RestOf(const TextInput::Line& line, const std::string& rest,
                       size_t length = std::string::npos);

}  // namespace taquin
