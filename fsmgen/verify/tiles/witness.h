#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/fsm/machine_spec.h"

namespace taquin::verify {

// Bit i stands for AllOrders()[i].
using OrderSet = uint32_t;
inline constexpr OrderSet kEveryOrder = (1U << 24) - 1;
const std::vector<MoveOrder>& AllOrders();
OrderSet OnlyOrder(const MoveOrder& order);

// The smallest board that holds a word's path, and the blank's start on that board. A stage may be
// larger than any board that the engine takes.
struct Stage {
  explicit Stage(const Path& word);

  // Tile t starts in cell t. Nothing if the path leaves the stage.
  std::optional<std::vector<int>> Play(const Path& path) const;

  Size size;
  int start = 0;
};

// A witness for a word is another word, no longer, that does the same on the word's stage.
struct Witnesses {
  std::optional<Path> best;  // a witness before the word in a wanted order, or else any witness
  OrderSet orders = 0;       // in which some witness that was found comes before the word
};

// Searches for witnesses until they cover all `wanted` move orders. Every witness is replayed.
Witnesses FindWitnesses(const Path& word, OrderSet wanted);

}  // namespace taquin::verify
