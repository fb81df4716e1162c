#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/tiles/board.h"

namespace taquin {

// A board in kWords 32-bit words, kBits a cell. No cell straddles two words, so the vector kernel
// can keep each word in a 32-bit lane.
template <int kBitsPerCell, int kWordCount>
struct PackedBoard {
  static constexpr int kBits = kBitsPerCell;
  static constexpr int kWords = kWordCount;
  static constexpr int kCellsPerWord = 32 / kBits;
  static constexpr int kCells = kCellsPerWord * kWords;
  static constexpr uint32_t kTileMask = (1U << kBits) - 1;

  static constexpr int WordOf(unsigned cell) { return static_cast<int>(cell / kCellsPerWord); }
  static constexpr int ShiftOf(unsigned cell) {
    return static_cast<int>(cell % kCellsPerWord * kBits);
  }

  static PackedBoard Pack(std::span<const Tile> tiles) {
    PackedBoard packed;
    for (unsigned cell = 0; cell < tiles.size(); ++cell) {
      packed.words[WordOf(cell)] |= uint32_t{tiles[cell]} << ShiftOf(cell);
    }
    return packed;
  }

  Board Unpack(Size size) const {
    Board board{size, std::vector<Tile>(size.cells())};
    for (int cell = 0; cell < size.cells(); ++cell) board.tiles[cell] = (*this)[cell];
    return board;
  }

  Tile operator[](int cell) const { return (words[WordOf(cell)] >> ShiftOf(cell)) & kTileMask; }

  // The board after the tile in `from` has slid into the blank in `to`. The blank is 0, so one
  // XOR takes the tile out and another puts it in.
  PackedBoard Slid(int from, int to) const {
    const uint32_t tile = (*this)[from];
    PackedBoard next = *this;
    next.words[WordOf(from)] ^= tile << ShiftOf(from);
    next.words[WordOf(to)] ^= tile << ShiftOf(to);
    return next;
  }

  // The blank's cell. When 1 is subtracted from every cell, the first cell to borrow is the first
  // that holds 0. Cells past the end of a small board are 0 too, but come after the blank.
  int blank() const {
    constexpr auto kOnes =
        static_cast<uint32_t>(((uint64_t{1} << (kCellsPerWord * kBits)) - 1) / kTileMask);
    int cell = 0;
    for (int word = kWords - 1; word >= 0; --word) {
      const uint32_t zeros = (words[word] - kOnes) & ~words[word] & kOnes << (kBits - 1);
      cell = zeros != 0 ? word * kCellsPerWord + std::countr_zero(zeros) / kBits : cell;
    }
    return cell;
  }

  // Comparing the arrays would call memcmp.
  friend bool operator==(const PackedBoard& a, const PackedBoard& b) {
    uint32_t difference = 0;
    for (int word = 0; word < kWords; ++word) difference |= a.words[word] ^ b.words[word];
    return difference == 0;
  }

  template <class Hash>
  friend Hash AbslHashValue(Hash hash, const PackedBoard& board) {
    if constexpr (kWords == 2) {
      return Hash::combine(std::move(hash), std::bit_cast<uint64_t>(board.words));
    } else {
      return Hash::combine_contiguous(std::move(hash), board.words.data(), kWords);
    }
  }

  std::array<uint32_t, kWords> words{};
};

using SmallBoard = PackedBoard<4, 2>;   // 16 cells in 64 bits
using MediumBoard = PackedBoard<5, 5>;  // 30 cells
using LargeBoard = PackedBoard<8, 36>;  // 144 cells

// Calls `use` with an empty board of the smallest type that holds `size`.
template <class Use>
auto WithPackedBoard(Size size, const Use& use) {
  if (size.cells() <= SmallBoard::kCells) return use(SmallBoard{});
  if (size.cells() <= MediumBoard::kCells) return use(MediumBoard{});
  return use(LargeBoard{});
}

}  // namespace taquin
