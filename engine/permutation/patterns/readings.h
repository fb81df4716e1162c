#pragma once

#include <memory>

#include "engine/permutation/patterns/table.h"

namespace taquin {

// A table, and the ways to look a position up in it.
struct Reading {
  static constexpr size_t kMostViews = 24;

  struct View {
    // The view's own symmetry, followed by each of the table's.
    std::vector<PuzzleSymmetry> turned;
    uint64_t idle_moves;
  };

  // It has a view for each image of the table's abstraction. Distances above `ceiling` count as
  // that.
  Reading(std::shared_ptr<const DistanceTable> read, const PuzzleModel& model,
          std::span<const PuzzleSymmetry> symmetries, int ceiling);

  int Distance(const Position& position, const View& view) const {
    const uint32_t place = table->classes[table->head.SlotOf(position, view.turned[0])];
    const uint32_t slot =
        table->tail.SlotOf(position, view.turned[place % (1 << DistanceTable::kSymmetryBits)]);
    return distances[table->CodeAt((place >> DistanceTable::kSymmetryBits) * table->row_entries +
                                   slot)];
  }

  std::shared_ptr<const DistanceTable> table;
  std::vector<View> views;
  std::array<uint8_t, 256> distances;  // of the codes
  int greatest;                        // of those
};

}  // namespace taquin
