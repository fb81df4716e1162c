#pragma once

#include "engine/permutation/vocabulary.h"
#include "formats/worded_lines.h"

// Sections of twsearch's format: the pieces and orientations of each set of pieces, between a
// heading and its End. A section describes a move or a state.
namespace taquin {

// A section's values for one set, by slot. Pieces count from 0.
struct SetValues {
  static constexpr int kAny = PieceKind::kUnnumbered;  // written as ?

  std::vector<int> pieces;
  std::vector<int> twists;
  bool is_given = false;  // If not, each piece is in its own slot.
};
using Section = std::vector<SetValues>;

// Requires `at` to index the heading. Leaves `at` on the End, or on the line that is wrong.
absl::StatusOr<Section> ReadSection(std::span<const WordedLine> lines, size_t& at,
                                    std::span<const PieceSet> sets, int first_piece, bool is_move);

// `by_source` if a twist is listed at the slot that its piece comes from.
Permutation MoveOfSection(std::span<const PieceSet> sets, const Section& section, bool by_source);

// Fills in each set's kinds of pieces from the first solved state.
absl::Status LearnKinds(const Section& solved, std::span<PieceSet> sets);

// With `keeps_solved`, a set that is left out is as in the solved state.
absl::StatusOr<Position> PositionOfSection(const Vocabulary& vocabulary, const Section& section,
                                           int first_piece, bool keeps_solved);

}  // namespace taquin
