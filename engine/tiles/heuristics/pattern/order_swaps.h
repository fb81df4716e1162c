#pragma once

#include <vector>

#include "engine/storage/huge_pages.h"
#include "engine/tiles/heuristics/pattern/pattern_space.h"

namespace taquin {

// Bit permutations for building pattern databases. A *block* has a bit for each order of a
// pattern's tiles (see PatternSpace). Swapping the tiles of two adjacent ranks alters two digits of
// an order's number, by an amount that depends only on the digits' difference. So the new block is
// a few shifted copies of the old block, each under a mask.
class OrderSwaps {
 public:
  static constexpr size_t kLineWords = 8;

  // Part of one cache line of the new block: the old block's words at `byte` shifted by `down`,
  // ORed with its words at the next byte shifted by `up`. A piece may start up to a line before the
  // block.
  struct Piece {
    int32_t byte;
    int32_t down;
    int32_t up;
  };
  struct Swap {
    std::vector<uint32_t> pieces_by_line;  // how many pieces each line has
    std::vector<Piece> pieces;
    std::vector<uint64_t, HugeAllocator<uint64_t>> masks;  // a line for each piece
  };

  explicit OrderSwaps(const PatternSpace& space);

  // The swap of the tiles at `rank` and `rank + 1`.
  const Swap& Of(size_t rank) const { return swaps_[rank]; }

 private:
  std::vector<Swap> swaps_;
};

}  // namespace taquin
