#pragma once

#include <absl/container/inlined_vector.h>

#include "engine/tiles/heuristics/pattern/pattern_table.h"

namespace taquin {

// Recovers the full value of a pattern database entry, of which only one bit is stored, by counting
// steps to ever lower neighbours until the goal. Each step misses the cache, so several descents
// are best finished together. The database must outlive the descent.
class Descent {
 public:
  Descent(const PatternTable& table, std::span<const int> cell_of_slot, int blank);

  // Runs each stage of a step for all descents before the next stage, so that their cache misses
  // overlap.
  static void FinishAll(std::span<Descent> descents);
  // Returns the starting entry with its value.
  TablePlace Finish() {
    FinishAll({this, 1});
    return start_;
  }

 private:
  void Displace(int slot, int rows, int columns);
  // Sets of moves have four bits for each slot. `back` would undo the last move.
  void Arrive(const TablePlace& place, uint32_t back);
  // The stages of a step: choose a neighbour, prefetch its entry, and go there if its value is
  // lower.
  void Propose();
  void FetchProposed();
  void Judge();
  void End(int steps_left);

  const PatternTable* table_;
  TablePlace start_{};  // Its value counts the steps.
  TablePlace place_{};
  TablePlace proposed_{};                         // after the first of the untried moves
  uint64_t proposed_bit_ = 0;                     // the index of its bit in the database
  uint64_t untried_ = 0;                          // homeward moves in the low half, others above
  std::array<int, kMaxPatternTiles> rows_off_{};  // of each slot's tile, from its goal cell
  std::array<int, kMaxPatternTiles> columns_off_{};
  uint32_t homeward_ = 0;  // the moves that bring a tile nearer to its goal cell
  absl::InlinedVector<uint8_t*, 4> to_remember_;
};

}  // namespace taquin
