#include "fsmgen/word_walk.h"

#include <algorithm>
#include <cstdlib>
#include <new>

#include "fsmgen/mix.h"

namespace taquin {

WordWalk::WordWalk(Size size, int length, const StateTable& automaton, size_t capacity)
    : size_(size), length_(length), automaton_(automaton), kept_(capacity) {
  for (size_t cell = 0; cell < kGridCells; ++cell) {
    tile_keys_[cell] = Mix(2 * cell + 1);
    cell_keys_[cell] = Mix(2 * cell + 2);
  }
}

std::span<HashedWord> WordWalk::Collect(const Pass& pass, std::vector<Pass>& later) {
  pass_ = pass;
  later_ = &later;
  count_ = 0;
  Machine::State start = 0;
  for (const Move move : kMoves) start |= (automaton_[move] != Machine::kReject ? 1U : 0U) << move;
  if (pass.end_x == 0 && pass.end_y == 0) Keep({0, Word()});
  Visit({{0, Word()}, Box().Including(pass.end_x, pass.end_y), 0, 0, start}, length_);
  return {kept_.data(), count_};
}

template <Move kMove>
inline void WordWalk::TryMove(const Node& node, int moves_left) {
  const int x = node.x + ColumnStep(kMove);
  const int y = node.y + RowStep(kMove);
  const int distance = std::abs(x - pass_.end_x) + std::abs(y - pass_.end_y);
  const Box box = node.box.Including(x, y);
  if (!Machine::Allows(node.state, kMove) || distance >= moves_left || !box.Fits(size_)) return;

  // The hash is the sum of tile key times cell key, less that sum at the start.
  const int to = kOrigin + node.y * kStride + node.x;
  const int from = kOrigin + y * kStride + x;
  const uint64_t tile = tile_keys_[from];
  const HashedWord hashed = {node.hashed.effect + tile * (cell_keys_[to] - cell_keys_[from]),
                             node.hashed.word.Then(kMove)};
  if (distance == 0) Keep(hashed);
  if (moves_left == 1) return;
  const Machine::State state = automaton_[Machine::EdgeOf(node.state, kMove)];
  __builtin_prefetch(&automaton_[Machine::EdgeOf(state, kUp)]);
  tile_keys_[to] = tile;
  Visit({hashed, box, x, y, state}, moves_left - 1);
  tile_keys_[from] = tile;
}

void WordWalk::Visit(const Node& node, int moves_left) {
  TryMove<kUp>(node, moves_left);
  TryMove<kDown>(node, moves_left);
  TryMove<kLeft>(node, moves_left);
  TryMove<kRight>(node, moves_left);
}

inline void WordWalk::Keep(const HashedWord& hashed) {
  kept_[count_] = hashed;
  count_ += pass_.Holds(hashed.effect) ? 1 : 0;
  while (count_ == kept_.size()) HalvePass();
}

void WordWalk::HalvePass() {
  // The low bits of a product are the least even, so the mask grows from the middle up.
  const uint64_t bit = pass_.hash_mask + (uint64_t{1} << 24);
  if (bit == 0) throw std::bad_alloc();  // One class of words fills the whole capacity.
  pass_.hash_mask |= bit;
  later_->push_back({pass_.end_x, pass_.end_y, pass_.hash_mask, pass_.hash_bits | bit});
  const auto dropped = [&](const HashedWord& hashed) { return !pass_.Holds(hashed.effect); };
  count_ = std::remove_if(kept_.begin(), kept_.begin() + count_, dropped) - kept_.begin();
}

}  // namespace taquin
