#pragma once

#include "formats/positions/document.h"

namespace taquin {

// Whether a line has only separators, a horizontal line, or a comment after // or a semicolon.
bool HoldsNothing(const std::string& text, const PositionSource& source);

// Plain text with one position a line, among labels, titles and comments.
class LineReader final : public Document, LabelSplitter {
 public:
  LineReader(PositionSource& source, GoalMatcher& matcher)
      : LabelSplitter(source),
        source_(source),
        matcher_(matcher),
        is_indexed_(source.options().format == InputFormat::kIndexed) {}

  bool ReadSome() override;
  // Reads `lines` lines of plain text inside a table or JSON, and never looks beyond those lines.
  void ReadAside(size_t lines);
  // Reads the comment behind a row of a table.
  void ReadComment(const TextInput::Line& line);

 private:
  void TakeLabel(int64_t line, Label label, LabelPlace place) override;
  void TakeText(TextInput::Line line) override;

  PositionRecord RecordOf(int64_t line, std::string text, bool may_have_id);
  bool TakeIfValid(PositionRecord record);
  void JoinRows(std::string& text);
  // Handles a line that is not a valid position as written. Returns false for a label or a title.
  bool TakeOtherText(const TextInput::Line& line);
  bool IsFirst() const { return first_row_.empty() && !is_aside_ && !header_; }
  bool IsPositionAndHeader(const std::string& text);
  bool IsTitle(const std::string& text);
  bool HasIdInFront(const std::string& text) const;
  bool ListsIds(const std::string& first);

  PositionSource& source_;
  GoalMatcher& matcher_;
  bool is_indexed_;
  bool is_aside_ = false;
  bool in_result_ = false;  // below a heading of `taquin solve`
  int titles_ = 0;
  std::string first_row_;  // the first line that was a position or meant as one
  std::optional<WrittenPosition::Form> header_;  // the form that a header above gave the positions
};

}  // namespace taquin
