#include "fsmgen/tiles/word_walk.h"

#include <algorithm>
#include <cstdlib>
#include <new>

#include "engine/base/mix.h"

namespace taquin {
namespace {

constexpr unsigned MoveBits(bool up, bool down, bool left, bool right) {
  return unsigned{up} << kUp | unsigned{down} << kDown | unsigned{left} << kLeft |
         unsigned{right} << kRight;
}

}  // namespace

WordWalk::WordWalk(Size size, int length, const StateTable& automaton, size_t capacity)
    : size_(size), length_(length), automaton_(automaton), kept_(capacity) {
  for (size_t cell = 0; cell < kGridCells; ++cell) {
    tile_keys_[cell] = Mix(2 * cell + 1);
    cells_[cell].key = Mix(2 * cell + 2);
    cells_[cell].column_and_row = uint64_t{1} << (cell % kStride) | uint64_t{1}
                                                                        << (32 + cell / kStride);
  }
}

std::span<HashedWord> WordWalk::Collect(const Pass& pass, std::vector<Pass>& later) {
  pass_ = pass;
  later_ = &later;
  count_ = 0;
  Machine::State start = 0;
  for (const Move move : kMoves) start |= (automaton_[move] != Machine::kReject ? 1U : 0U) << move;
  Keep({0, Word()}, pass.end_x == 0 && pass.end_y == 0);
  uint64_t box = 0;
  for (int cell = 0; cell < static_cast<int>(kGridCells); ++cell) {
    const int x = cell % kStride - kMaxSide;
    const int y = cell / kStride - kMaxSide;
    cells_[cell].distance = std::abs(x - pass.end_x) + std::abs(y - pass.end_y);
    cells_[cell].toward_end = MoveBits(y > pass.end_y, y<pass.end_y, x> pass.end_x, x < pass.end_x);
    if (x * (x - pass.end_x) <= 0 && y * (y - pass.end_y) <= 0) box |= cells_[cell].column_and_row;
  }
  Visit({{0, Word()}, box, kOrigin, start}, length_);
  return {kept_.data(), count_};
}

// The columns and rows that the blank may enter are those of the box, and one more on each side
// while the box is narrower than the board.
inline unsigned WordWalk::MovesInBox(const Node& node) const {
  const auto reach = [](uint32_t lines, int most) {
    return lines >> (most - 1) >> std::countr_zero(lines) != 0 ? lines : UINT32_MAX;
  };
  const uint64_t room = reach(node.box, size_.width) | uint64_t{reach(node.box >> 32, size_.height)}
                                                           << 32;
  const uint64_t here = cells_[node.cell].column_and_row;
  const uint64_t back = room & here >> 1;
  const uint64_t on = room & here << 1;
  return MoveBits(back >> 32 != 0, on >> 32 != 0, static_cast<uint32_t>(back) != 0,
                  static_cast<uint32_t>(on) != 0);
}

// The moves are found as one mask, since a branch for each would be mispredicted half the time.
void WordWalk::Visit(const Node& node, int moves_left) {
  constexpr std::array kCellSteps = {-kStride, kStride, -1, 1};
  const GridCell& here = cells_[node.cell];
  unsigned moves =
      node.state & MovesInBox(node) & (here.distance < moves_left ? 0b1111 : here.toward_end);
  for (; moves != 0; moves &= moves - 1) {
    const auto move = static_cast<Move>(std::countr_zero(moves));
    const int from = node.cell + kCellSteps[move];
    // The hash is the sum of tile key times cell key, less that sum at the start.
    const uint64_t tile = tile_keys_[from];
    const HashedWord hashed = {node.hashed.effect + tile * (here.key - cells_[from].key),
                               node.hashed.word.Then(move)};
    Keep(hashed, cells_[from].distance == 0);
    if (moves_left == 1) continue;
    const Machine::State state = automaton_[Machine::EdgeOf(node.state, move)];
    tile_keys_[node.cell] = tile;
    Visit({hashed, node.box | cells_[from].column_and_row, from, state}, moves_left - 1);
    tile_keys_[from] = tile;
  }
}

inline void WordWalk::Keep(const HashedWord& hashed, bool at_end) {
  kept_[count_] = hashed;
  count_ += static_cast<size_t>(at_end) & static_cast<size_t>(pass_.Holds(hashed.effect));
  while (count_ == kept_.size()) HalvePass();
}

void WordWalk::HalvePass() {
  // The low bits of a product are the least uniform, so the mask grows from the middle up.
  const uint64_t bit = pass_.hash_mask + (uint64_t{1} << 24);
  if (bit == 0) throw std::bad_alloc();  // One class of words fills the whole capacity.
  pass_.hash_mask |= bit;
  later_->push_back({pass_.end_x, pass_.end_y, pass_.hash_mask, pass_.hash_bits | bit});
  const auto dropped = [&](const HashedWord& hashed) { return !pass_.Holds(hashed.effect); };
  count_ = std::remove_if(kept_.begin(), kept_.begin() + count_, dropped) - kept_.begin();
}

}  // namespace taquin
