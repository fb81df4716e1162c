#pragma once

#include <array>
#include <compare>
#include <cstdlib>
#include <string>

#include "engine/base/move.h"
#include "engine/base/status.h"

namespace taquin {

inline constexpr int kMaxSide = 12;
inline constexpr int kMaxCells = kMaxSide * kMaxSide;
inline constexpr int kNoCell = -1;

// The shape of a board. Cells are numbered row by row from the top left.
struct Size {
  int width = 0;
  int height = 0;

  constexpr int cells() const { return width * height; }
  constexpr int Row(int cell) const { return cell / width; }
  constexpr int Column(int cell) const { return cell % width; }

  // The cell at a place, or kNoCell off the board.
  constexpr int CellAt(int column, int row) const {
    return column < 0 || column >= width || row < 0 || row >= height ? kNoCell
                                                                     : row * width + column;
  }
  constexpr int Neighbor(int cell, Move move) const {
    return CellAt(Column(cell) + ColumnStep(move), Row(cell) + RowStep(move));
  }
  int Distance(int a, int b) const {
    return std::abs(Row(a) - Row(b)) + std::abs(Column(a) - Column(b));
  }

  friend constexpr auto operator<=>(const Size&, const Size&) = default;
};

std::string ToString(Size size);
absl::Status CheckSize(Size size);
// Reads "WIDTHxHEIGHT".
absl::StatusOr<Size> ParseSize(const std::string& text);

// Size::Neighbor precomputed, for loops that cannot afford its divisions.
class Neighbors {
 public:
  explicit Neighbors(Size size);

  int operator()(int cell, Move move) const { return cells_[cell][move]; }
  // Bit m is set if move m stays on the board.
  unsigned LegalMoves(int cell) const { return legal_[cell]; }

 private:
  std::array<std::array<int16_t, 4>, kMaxCells> cells_{};
  std::array<uint8_t, kMaxCells> legal_{};
};

}  // namespace taquin
