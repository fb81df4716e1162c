#pragma once

#include "formats/positions/document.h"
#include "formats/tiles/boards/text/listing.h"
#include "formats/tiles/boards/text/pieces.h"

namespace taquin {

// Reads sliding-tile boards from plain text: labels, and between them titles, headers and boards.
// The source and the matcher must outlive the reader.
class TextReader final : public Document {
 public:
  TextReader(TileSource& source, GoalMatcher& matcher)
      : source_(source), matcher_(matcher), lines_(source), style_{source.options().format} {}

  bool ReadSome() override;
  bool HoldsMore() const override { return lines_.size() > 0; }

 private:
  Place Here() { return {lines_, source_, style_, 0, context_}; }
  void TakeLabel(const TextLine& line);
  bool TakeGoalLine(const TextLine& line);
  bool TakeSizeStartAndGoal();
  absl::StatusOr<WrittenStart> TakePositions(const char* heading);
  bool TakeSureLine();
  void SettleListing();
  void Take(Piece piece);
  void WeighAsSource(Piece& piece);

  TileSource& source_;
  GoalMatcher& matcher_;
  TextLines lines_;
  TextStyle style_;
  Context context_;
  std::optional<Listing> listing_;  // set once FindListing has run
  size_t last_line_tokens_ = 0;     // the tokens of the last board, if that board took one line
};

}  // namespace taquin
