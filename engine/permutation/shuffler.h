#pragma once

#include <bit>

#include "engine/permutation/move_set.h"
#include "engine/search/kernel.h"
#include "engine/storage/huge_pages.h"

namespace taquin {

// Applies moves to positions, which the caller must pad to width() bytes. The CPU shuffles within
// blocks of 16 bytes, so a move is one shuffle of each block of the position.
class Shuffler {
 public:
  using Function = void (*)(const uint8_t* tables, const uint8_t* position, uint64_t moves,
                            uint8_t* out);

  // The CPU must support `kind`. kReference moves one byte at a time.
  explicit Shuffler(const MoveSet& moves, KernelKind kind = KernelKind::kAuto);

  // A power of two, from 16 to kMaxPoints.
  static size_t WidthFor(const MoveSet& moves) {
    return std::max<size_t>(16, std::bit_ceil(moves.points()));
  }
  size_t width() const { return width_; }
  KernelKind kind() const { return kind_; }
  Position Padded(Position position) const {
    position.resize(width_);
    return position;
  }

  // Writes a child of width() bytes to `out` for each move in the bit set `moves`, lowest first.
  void Children(const uint8_t* position, uint64_t moves, uint8_t* out) const {
    function_(tables_.data(), position, moves, out);
  }

 private:
  size_t width_;
  KernelKind kind_;
  Function function_ = nullptr;
  HugeArray<uint8_t> tables_;
};

// Calls use(std::integral_constant<size_t, width>()).
template <size_t kWidth = 16>
auto WithWidth(size_t width, const auto& use) {
  if constexpr (kWidth < kMaxPoints) {
    if (width > kWidth) return WithWidth<2 * kWidth>(width, use);
  }
  return use(std::integral_constant<size_t, kWidth>());
}

}  // namespace taquin
