#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/fsm/word.h"
#include "engine/heuristics/pattern/pattern_heuristic.h"

// How the pattern kernel lays out its nodes and its tables.
namespace taquin::patterns {

// (bound - g - h) / 2 for each of 32 partitions. Plane b holds bit b of them all, so one short
// chain of word operations updates every partition.
class Slacks {
 public:
  static constexpr int kPlanes = 7;
  static constexpr int kMost = (1 << kPlanes) - 1;

  Slacks(const PatternHeuristic::State& estimate, int partitions, int moves_left) {
    for (int partition = 0; partition < partitions; ++partition) {
      const auto slack = static_cast<uint32_t>(moves_left - estimate.sums[partition]) / 2;
      for (int plane = 0; plane < kPlanes; ++plane)
        planes_[plane] |= (slack >> plane & 1) << partition;
      tight_ |= (slack == 0 ? 1U : 0U) << partition;
    }
  }

  // The partitions without slack: a move that raises one of them is over the bound.
  uint32_t tight() const { return tight_; }

  // Takes 1 from each partition in `raised`, none of which is tight.
  void Spend(uint32_t raised) {
    uint32_t borrow = raised;
    uint32_t any_left = 0;
    for (uint32_t& plane : planes_) {
      plane ^= borrow;
      borrow &= plane;
      any_left |= plane;
    }
    tight_ |= raised & ~any_left;
  }

 private:
  std::array<uint32_t, kPlanes> planes_{};
  uint32_t tight_ = 0;
};

// In a block, each is followed by its TablePlace for every view.
struct Node {
  std::array<Tile, kMaxPatternCells> tiles;
  uint8_t blank;
  uint8_t moves_left;  // bound - g
  uint32_t edge;       // of the machine, into this node
  Slacks slacks;
  Word trail;  // the first moves from its seed

  TablePlace* places() { return reinterpret_cast<TablePlace*>(this + 1); }
  const TablePlace* places() const { return reinterpret_cast<const TablePlace*>(this + 1); }
};

// A tile's role in a view, with every table that a look-up needs in one cache line.
struct alignas(64) FlatRole {
  const uint8_t* ranks;
  const PatternSpace::ShapeMove* shape_moves;
  const uint16_t* reorders;
  const std::byte* bits;
  uint32_t moves_per_shape;
  uint32_t reorders_per_order;
  uint32_t bytes_per_shape;
  uint32_t view;
  uint32_t partitions;
  std::array<Move, 4> table_move;

  FlatRole(const PatternHeuristic::Role& role, const PatternView& pattern)
      : ranks(&pattern.table->space().RankOfSlot(0, role.slot)),
        shape_moves(&pattern.table->space().MoveOf(0, 0, kUp)),
        reorders(&pattern.table->space().Reordered(0, role.slot, 0)),
        bits(pattern.table->bits().data()),
        moves_per_shape(4 * pattern.tile_of_slot.size()),
        reorders_per_order(pattern.tile_of_slot.size() * pattern.tile_of_slot.size()),
        bytes_per_shape(pattern.table->space().extent().words_per_shape * sizeof(uint64_t)),
        view(role.view),
        partitions(role.partitions),
        table_move{} {
    for (const Move move : kMoves) table_move[move] = pattern.symmetry.MapMove(move);
  }
};

// PatternTable::Step, cut at its two cache misses. Each stage prefetches for the next.
struct alignas(32) Lookup {
  const FlatRole* role;
  TablePlace* place;
  const void* pending;  // what the next stage reads

  void Begin(const FlatRole& of, TablePlace& from, Move move) {
    const size_t rank = of.ranks[size_t{from.order} * kMaxPatternTiles];
    const auto* next =
        of.shape_moves + (from.shape * of.moves_per_shape + of.table_move[move]) + rank * 4;
    *this = {&of, &from, next};
    __builtin_prefetch(next);
  }

  void FindEntry() {
    const PatternSpace::ShapeMove next = *static_cast<const PatternSpace::ShapeMove*>(pending);
    const uint32_t shape = PatternSpace::ShapeAfter(next);
    const uint32_t order =
        role->reorders[place->order * role->reorders_per_order + PatternSpace::RankAfter(next)];
    const std::byte* entry = role->bits + uint64_t{shape} * role->bytes_per_shape + order / 8;
    place->shape = shape;
    place->order = order;
    pending = entry;
    __builtin_prefetch(entry);
  }

  uint32_t Rose() const {
    return PatternTable::Rose(place->value,
                              *static_cast<const uint8_t*>(pending) >> (place->order % 8));
  }
};

}  // namespace taquin::patterns
