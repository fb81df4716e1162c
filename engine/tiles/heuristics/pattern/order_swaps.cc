#include "engine/tiles/heuristics/pattern/order_swaps.h"

#include <algorithm>
#include <array>
#include <map>

namespace taquin {

OrderSwaps::OrderSwaps(const PatternSpace& space) : swaps_(space.tiles() - 1) {
  constexpr int kLineBits = 64 * kLineWords;
  const auto orders = static_cast<int>(space.extent().orders);
  for (int rank = 0; rank + 1 < space.tiles(); ++rank) {
    for (int first = 0; first < orders; first += kLineBits) {
      // Keyed by the position in the old block from which the piece's first bit comes.
      std::map<int, std::array<uint64_t, kLineWords>> masks;
      for (int bit = 0; bit < std::min(kLineBits, orders - first); ++bit) {
        int slot = 0;
        while (space.RankOfSlot(first + bit, slot) != rank) ++slot;
        masks[space.Reordered(first + bit, slot, rank + 1) - bit][bit / 64] |= uint64_t{1}
                                                                               << bit % 64;
      }
      Swap& swap = swaps_[rank];
      swap.pieces_by_line.push_back(masks.size());
      for (const auto& [start, mask] : masks) {
        swap.pieces.push_back({start >> 3, start & 7, 8 - (start & 7)});
        swap.masks.insert(swap.masks.end(), mask.begin(), mask.end());
      }
    }
  }
}

}  // namespace taquin
