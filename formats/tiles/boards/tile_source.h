#pragma once

#include "formats/positions/source.h"
#include "formats/tiles/boards/line_shapes.h"

namespace taquin {

// A text of sliding-tile boards or, with --input-format scrambles, of the moves that made them.
class TileSource final : public PositionSource {
 public:
  TileSource(std::istream& stream, std::string name, ReadOptions options);

  Fit FitOf(const Tokens& cells) const override;
  bool MayHavePieces(size_t count) const override;
  bool IsSolved(const Tokens& cells) const override;
  absl::StatusOr<WrittenPosition> ParseGoal(const Tokens& cells) const override;
  absl::StatusOr<WrittenStart> ParseStart(Tokens cells) const override;
  absl::StatusOr<Instance> Combine(const WrittenStart& start,
                                   const WrittenPosition& goal) const override;
  void Begin() override;
  bool IsProse(const std::string& text) const override;
  bool HasGrids() const override { return options_.format != InputFormat::kScrambles; }
  std::unique_ptr<Document> OpenGrids(GoalMatcher& matcher) override;

  // The board size from --size, or else from a goal that is written out.
  std::optional<Size> KnownSize() const;
  // 0 for a good board, and else roughly how many of its cells are wrong, missing or surplus.
  int Faults(const WrittenPosition& board) const;

 private:
  absl::StatusOr<WrittenStart> ParseBoard(const Tokens& cells) const;
  void SettleHash();
  absl::StatusOr<Instance> BoardAfter(const std::string& moves, const WrittenPosition& goal) const;

  bool blank_is_named_ = !options_.blank.empty();  // With a guessed blank, 0 is not a tile.
  bool hash_is_settled_ = blank_is_named_;
  mutable bool told_of_notation_ = false;
};

}  // namespace taquin
