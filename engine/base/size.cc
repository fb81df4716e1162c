#include "engine/base/size.h"

#include <absl/strings/numbers.h>

#include "engine/base/units.h"

namespace taquin {

std::string ToString(Size size) { return absl::StrCat(size.width, "x", size.height); }

absl::Status CheckSize(Size size) {
  if (size.width < 1 || size.height < 1 || size.width > kMaxSide || size.height > kMaxSide ||
      size.cells() < 2) {
    return BadInput("size ", ToString(size),
                    " is out of range: a board has at least 2 cells and is at most ", kMaxSide, "x",
                    kMaxSide);
  }
  return absl::OkStatus();
}

absl::StatusOr<Size> ParseSize(const std::string& text) {
  const size_t cross = text.find_first_of("xX");
  Size size;
  if (cross == std::string::npos || !absl::SimpleAtoi(text.substr(0, cross), &size.width) ||
      !absl::SimpleAtoi(text.substr(cross + 1), &size.height)) {
    return BadInput(Quoted(text), " is not a size; write WIDTHxHEIGHT, like 4x4");
  }
  TAQUIN_RETURN_IF_ERROR(CheckSize(size));
  return size;
}

Neighbors::Neighbors(Size size) {
  for (int cell = 0; cell < size.cells(); ++cell) {
    for (const Move move : kMoves) {
      cells_[cell][move] = static_cast<int16_t>(size.Neighbor(cell, move));
      if (cells_[cell][move] != kNoCell) legal_[cell] |= 1U << move;
    }
  }
}

}  // namespace taquin
