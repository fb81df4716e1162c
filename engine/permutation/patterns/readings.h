#pragma once

#include <memory>

#include "engine/permutation/patterns/table.h"

namespace taquin {

// A pattern database with its *views*: the symmetric look-ups through which a position is read.
struct Reading {
  static constexpr size_t kMostViews = 24;

  struct View {
    // The view's own symmetry, followed by each symmetry of the database.
    std::vector<PuzzleSymmetry> turned;
    uint64_t idle_moves;
  };

  // Makes a view for each image of the database's abstraction under `symmetries`, up to kMostViews
  // (half as many if the model allows dual look-ups). Distances are capped at `ceiling`.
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
  std::array<uint8_t, 256> distances;  // the distance for each code of an entry
  int greatest;                        // the maximum of `distances`
};

}  // namespace taquin
