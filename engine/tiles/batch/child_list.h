#pragma once

#include <cstdint>

#include "engine/fsm/machine.h"

namespace taquin {

struct ChildRef {
  uint32_t edge;  // of the machine; its two low bits are the move
  uint32_t parent;

  Move move() const { return static_cast<Move>(edge & 3); }
};

// Appends the children that a node generates, without a branch. `out` needs room for four children.
// Returns the new end of the list.
inline ChildRef* ListChildren(uint32_t parent, Machine::State state, unsigned legal_moves,
                              ChildRef* out) {
  for (const Move move : kMoves) {
    *out = {Machine::EdgeOf(state, move), parent};
    out += (state & legal_moves) >> move & 1;
  }
  return out;
}

}  // namespace taquin
