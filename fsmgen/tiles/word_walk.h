#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "fsmgen/aho_corasick.h"

namespace taquin {

// A word and a hash of its effect on an unbounded board.
struct HashedWord {
  uint64_t effect;
  Word word;
};

// A share of one level: the words that end on one cell and whose hash has given middle bits.
// Equivalent words always fall in the same pass.
struct Pass {
  int end_x = 0;
  int end_y = 0;
  uint64_t hash_mask = 0;
  uint64_t hash_bits = 0;

  bool Holds(uint64_t effect) const { return (effect & hash_mask) == hash_bits; }
};

// Lists the words of a pass that `automaton` accepts, up to `length` moves, in a fixed amount of
// memory. Each thread needs its own WordWalk, which the automaton must outlive.
class WordWalk {
 public:
  WordWalk(Size size, int length, const StateTable& automaton, size_t capacity);

  // Whenever the words outgrow the capacity, the pass is halved by one more hash bit, and the
  // half that was dropped is added to `later`. The result is valid until the next call.
  std::span<HashedWord> Collect(const Pass& pass, std::vector<Pass>& later);

 private:
  // The blank starts in the middle of a grid that holds every box that fits.
  static constexpr int kStride = 2 * kMaxSide;
  static constexpr int kOrigin = kMaxSide * kStride + kMaxSide;
  static constexpr size_t kGridCells = size_t{kStride} * kStride;

  struct Node {
    HashedWord hashed;
    // The path's bounding box: a bit for each column and, 32 bits up, for each row. The box
    // includes the pass's end cell from the start, which prunes the walk early.
    uint64_t box;
    int cell;
    Machine::State state;
  };

  struct GridCell {
    uint64_t key;
    uint64_t column_and_row;  // as in a box
    int distance;             // from the pass's end cell
    unsigned toward_end;      // a bit for each move
  };

  unsigned MovesInBox(const Node& node) const;
  void Visit(const Node& node, int moves_left);
  void Keep(const HashedWord& hashed, bool at_end);
  void HalvePass();

  Size size_;
  int length_;
  const StateTable& automaton_;
  std::array<uint64_t, kGridCells> tile_keys_{};  // of the tile now in each cell
  std::array<GridCell, kGridCells> cells_{};
  HugeArray<HashedWord> kept_;
  size_t count_ = 0;
  Pass pass_;
  std::vector<Pass>* later_ = nullptr;
};

}  // namespace taquin
