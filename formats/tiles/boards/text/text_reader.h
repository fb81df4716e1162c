#pragma once

#include "formats/tiles/boards/document.h"
#include "formats/tiles/boards/text/listing.h"
#include "formats/tiles/boards/text/pieces.h"

namespace taquin {

// Plain text: labels, and between them titles, headers and boards.
class TextReader final : public Document {
 public:
  TextReader(Source& source, HeldBoards& boards)
      : source_(source), boards_(boards), lines_(source), style_{source.options().format} {}

  bool ReadSome() override;
  bool HoldsMore() const override { return lines_.size() > 0; }
  // Reads so many lines of the source that stand in another kind of document: comments and titles.
  void ReadAside(size_t lines);

 private:
  Place Here() { return {lines_, source_, style_, 0, context_}; }
  void TakeLabel(const TextLine& line);
  bool TakeGoalLine(const TextLine& line);
  bool TakeSizeStartAndGoal();
  absl::StatusOr<LineBoard> TakePositions(const char* heading);
  bool TakeSureLine();
  void SettleListing();
  void Take(Piece piece);
  void WeighAsSource(Piece& piece);
  void TakeTitle(const TextLine& line, const Piece& piece);

  Source& source_;
  HeldBoards& boards_;
  TextLines lines_;
  TextStyle style_;
  Context context_;
  std::optional<Listing> listing_;  // once that is settled
  size_t last_line_tokens_ = 0;     // if the last board was one line
};

}  // namespace taquin
