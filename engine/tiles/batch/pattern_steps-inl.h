// The stages in which the pattern kernel expands a batch of nodes. Highway compiles this file once
// for each instruction set.
#if defined(TAQUIN_PATTERN_STEPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_PATTERN_STEPS_INL_H
#undef TAQUIN_PATTERN_STEPS_INL_H
#else
#define TAQUIN_PATTERN_STEPS_INL_H
#endif

#include "engine/base/prefetch.h"
#include "engine/tiles/batch/pattern_lookup-inl.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

inline uint32_t* Columns(const Batch& batch) {
  return reinterpret_cast<uint32_t*>(batch.block) + batch.first;
}

void AnchorFullTrails(const Batch& batch, const auto& ancestry_of) {
  uint32_t* const tags = Columns(batch) + kTag * kColumn;
  uint32_t* const statuses = Columns(batch) + kStatus * kColumn;
  constexpr uint32_t kFull = kFullTrail << kTrailShift;
  ForEachMatch(statuses, batch.count, kFull, kFull, [&](size_t i) HWY_ATTR {
    const uint32_t trail = statuses[i] >> kTrailShift & 0xffff;
    tags[i] = ancestry_of(tags[i]).Anchor(tags[i], trail);
    statuses[i] ^= (trail ^ kEmptyTrail) << kTrailShift;
  });
}

// Expands a batch: call ReadStates, ForbidWalls, MakeChildren and PushChildren, in that order. A
// node's bin is the least slack of its partitions, capped where more slack no longer changes how
// many partitions are active.
template <int kWords, int kSlots>
class Steps {
 public:
  static constexpr size_t kActives = kBoard + kWords;

  // If `traced`, nodes carry tags for an Ancestry.
  Steps(const SearchTree& tree, ActiveLayout active_layout, bool traced)
      : heuristic_(std::get<PatternHeuristic>(tree.heuristic)),
        active_layout_(std::move(active_layout)),
        table_(tree.machine.table().data()),
        size_(tree.puzzle.goal.size),
        weight_(tree.weight),
        first_column_(traced ? kTag : kEdge),
        last_bin_(std::max(1, static_cast<int>(heuristic_.keep().size()))),
        children_(columns() * kColumn) {}

  size_t columns() const { return kActives + heuristic_.partitions(); }
  BlockShape shape() const {
    return {last_bin_ + 1, kFullAt, kBatch, children_.size() * sizeof(uint32_t)};
  }
  bool is_traced() const { return first_column_ == kTag; }

  void Seed(const PlainNode& node, BlockStack& stack) {
    const int spare = node.moves_left - node.estimate.value;
    odd_ = spare % 2;
    const int bin = std::min(spare / 2, last_bin_);
    const Batch& open = stack.Open(bin);
    active_layout_.Write(node, kWords, Columns(open) + open.count);
    stack.Commit(bin, open.count + 1);
  }

  // The machine's state of each node, for Expand.
  uint32_t* ReadStates(const Batch& batch) {
    ReadEach(batch.count, states_.data(), [table = table_, nodes = Columns(batch)](size_t i) {
      return table + nodes[kEdge * kColumn + i];
    });
    return states_.data();
  }

  // Removes from the machine states the moves that would leave the board.
  void ForbidWalls(const Batch& batch) {
    const Unsigned d;
    const uint32_t* const nodes = Columns(batch);
    for (size_t i = 0; i < batch.count; i += hn::Lanes(d)) {
      const Vector walls =
          hn::AndNot(LegalMoves(hn::LoadU(d, nodes + kStatus * kColumn + i)), Splat(15));
      hn::Store(hn::AndNot(walls, hn::Load(d, &states_[i])), d, &states_[i]);
    }
  }

  // Makes the children and prefetches the entries of their first active partition. Work that the
  // caller does before PushChildren, while the batch is still whole, hides that wait.
  size_t MakeChildren(const Batch& batch) {
    const size_t count =
        CopyForEachMove(Columns(batch), batch.count, kActives + heuristic_.ActiveAt(batch.bin));
    Slide(count);
    Ask(0, count);
    return count;
  }

  // Pushes the children that are within the bound, except those of bins above `highest_bin`.
  void PushChildren(const Batch& batch, size_t count, int highest_bin, BlockStack& stack) {
    const size_t actives = heuristic_.ActiveAt(batch.bin);
    size_t active = 0;
    // Half the children of nodes without slack are over the bound, and the partition with the least
    // slack shows that for most of them.
    if (batch.bin == 0 && actives > 1) {
      Read(active++, count);
      count = DropThoseOver(count, kActives + actives);
      Ask(active, count);
    }
    if (count == 0) return;
    // One partition's entries are fetched while the next partition's addresses are computed.
    for (; active < actives; ++active) {
      if (active + 1 < actives) Ask(active + 1, count);
      Read(active, count);
    }
    // Puts the partition with the least slack first, and the partitions that stay active in the
    // lower bin before the others.
    const int lower_bin = std::max(batch.bin - 1, 0);
    const size_t fewer = heuristic_.ActiveAt(lower_bin);
    SelectActives(fewer < actives ? fewer : 1, actives, count);
    if (!weight_.is_one()) ApplyWeight(count);
    for (int bin = highest_bin; bin >= lower_bin; --bin) Push(bin, count, stack);
  }

  // The h of the nodes at `nodes`. Each node must have its partition with the least slack first.
  HWY_INLINE Vector Estimates(const uint32_t* nodes) const {
    const Vector slack =
        hn::ShiftRight<kSlackShift>(hn::LoadU(Unsigned(), nodes + kActives * kColumn));
    return hn::ShiftRight<kMovesLeftShift>(hn::LoadU(Unsigned(), nodes + kStatus * kColumn)) -
           slack - slack - Splat(odd_);
  }

 private:
  uint32_t* Children(size_t column) { return children_.data() + column * kColumn; }

  // Marks the children that exceed the weighted bound. Active partitions still hold unweighted
  // slack, from which h follows.
  void ApplyWeight(size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector moves_left = hn::ShiftRight<kMovesLeftShift>(hn::Load(d, Children(kStatus) + i));
      const Vector reserve = moves_left * Splat(Weight::kOne) + Splat(Weight::kOne - 1) -
                             Estimates(Children(0) + i) * Splat(weight_.hundredths);
      hn::Store(hn::Load(d, &over_[i]) | reserve, d, &over_[i]);
    }
  }

  static HWY_INLINE void CopyColumns(const Compressor& chosen, const uint32_t* in, uint32_t* out,
                                     size_t first, size_t end) {
#pragma GCC unroll 4
    for (size_t column = first; column < end; ++column)
      chosen.Store(hn::LoadU(Unsigned(), in + column * kColumn), out + column * kColumn);
  }

  HWY_INLINE Vector LegalMoves(Vector status) const {
    const std::array<uint32_t, 4> walls = {0, Spot(0, size_.height - 1), 0,
                                           Spot(size_.width - 1, 0)};
    Vector legal = hn::Zero(Unsigned());
    for (const Move move : kMoves) {
      const Vector place = status & Splat(RowStep(move) != 0 ? Spot(0, 15) : Spot(15, 0));
      legal = legal | hn::IfThenZeroElse(hn::Eq(place, Splat(walls[move])), Splat(1U << move));
    }
    return legal;
  }

  // Copies each node once for each move that the machine and the board allow, with the new edge.
  size_t CopyForEachMove(const uint32_t* parents, size_t count, size_t columns) {
    const Unsigned d;
    uint32_t* out = Children(0);
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector state = hn::Load(d, &states_[i]);
      const Vector first_edge = hn::ShiftLeft<2>(hn::ShiftRight<Machine::kMoveBits>(state));
      Vector moves = hn::IfThenElseZero(hn::FirstN(d, count - i), state & Splat(15));
      // Each node's first move, then its second, and so on. Only a node that may go back has four.
      for (int round = 0; round < 3 || !hn::AllTrue(d, hn::Eq(moves, hn::Zero(d))); ++round) {
        const Compressor movers(Compressor::BitsOf(hn::Ne(moves, hn::Zero(d))));
        constexpr uint32_t kLowestBits = 0x12131210;  // two bits for each set of moves
        movers.Store(first_edge | ((Splat(kLowestBits) >> (moves + moves)) & Splat(3)),
                     out + kEdge * kColumn);
        CopyColumns(movers, parents + i, out, kStatus, columns);
        if (is_traced()) CopyColumns(movers, parents + i, out, kTag, kTag + 1);
        out += movers.count();
        moves = moves & (moves - Splat(1));
      }
    }
    return out - Children(0);
  }

  // Makes each child's move, and notes which tile that slides.
  void Slide(size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector move = hn::Load(d, Children(kEdge) + i) & Splat(3);
      const Vector status = hn::Load(d, Children(kStatus) + i);
      constexpr uint32_t kSteps = 0x01ff10f0;  // a byte for each move
      const Vector from = (status + (Splat(kSteps) >> hn::ShiftLeft<3>(move))) & Splat(0xff);
      const Vector trail = hn::ShiftRight<kTrailShift>(status) & Splat(0xffff);
      const Vector longer =
          hn::IfThenElse(hn::Lt(trail, Splat(kFullTrail)), hn::ShiftLeft<2>(trail) | move, trail);
      const Vector moves_left =
          (status & Splat(0xffU << kMovesLeftShift)) - Splat(1 << kMovesLeftShift);
      hn::Store(moves_left | hn::ShiftLeft<kTrailShift>(longer) | from, d, Children(kStatus) + i);
      const Vector tile = ReplaceByte<kWords>(Children(kBoard) + i, from, status & Splat(0xff));
      hn::Store(tile, d, &moved_tiles_[i]);
      hn::Store(hn::Zero(d), d, &over_[i]);
    }
  }

  HWY_NOINLINE void Ask(size_t active, size_t count) {
    lookups_[active % 2].Ask(active_layout_, Children(0), moved_tiles_.data(),
                             Children(kActives + active), count);
  }
  HWY_NOINLINE void Read(size_t active, size_t count) {
    lookups_[active % 2].Read(Children(kActives + active), over_.data(), count);
  }

  LaneMask WithinBound(size_t i, size_t count) const {
    const Unsigned d;
    return hn::AndNot(hn::MaskFromVec(WhereTopBit(hn::Load(d, &over_[i]))),
                      hn::FirstN(d, count - i));
  }

  size_t DropThoseOver(size_t count, size_t columns) {
    const Unsigned d;
    size_t kept = 0;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Compressor survivors(Compressor::BitsOf(WithinBound(i, count)));
      hn::Store(hn::Zero(d), d, &over_[i]);
      survivors.Store(hn::Load(d, &moved_tiles_[i]), &moved_tiles_[kept]);
      CopyColumns(survivors, Children(0) + i, Children(0) + kept, first_column_, columns);
      kept += survivors.count();
    }
    return kept;
  }

  // Brings each child's `wanted` active partitions with the least slack to the front.
  void SelectActives(size_t wanted, size_t actives, size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      uint32_t* const first = Children(kActives) + i;
      for (size_t place = 0; place < wanted; ++place) {
        Vector least = hn::Load(d, first + place * kColumn);
        for (size_t other = place + 1; other < actives; ++other) {
          const Vector active = hn::Load(d, first + other * kColumn);
          hn::Store(hn::Max(least, active), d, first + other * kColumn);
          least = hn::Min(least, active);
        }
        hn::Store(least, d, first + place * kColumn);
      }
    }
  }

  void Push(int bin, size_t count, BlockStack& stack) {
    const Unsigned d;
    const Batch& open = stack.Open(bin);
    const size_t columns = kActives + heuristic_.ActiveAt(bin);
    uint32_t* out = Columns(open) + open.count;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector slack = hn::ShiftRight<kSlackShift>(hn::Load(d, Children(kActives) + i));
      const Compressor chosen(Compressor::BitsOf(
          hn::And(WithinBound(i, count), hn::Eq(hn::Min(slack, Splat(last_bin_)), Splat(bin)))));
      CopyColumns(chosen, Children(0) + i, out, first_column_, columns);
      out += chosen.count();
    }
    // A large machine table misses the cache as often as the pattern databases do.
#pragma GCC unroll 8
    for (const uint32_t* node = Columns(open) + open.count; node < out; ++node)
      PrefetchLine(table_ + node[kEdge * kColumn]);
    stack.Commit(bin, out - Columns(open));
  }

  std::array<Lookups<kWords, kSlots>, 2> lookups_;
  alignas(64) std::array<uint32_t, kMostChildren> moved_tiles_{};  // each tile's number, less 1
  alignas(64) std::array<uint32_t, kMostChildren> over_{};
  alignas(64) std::array<uint32_t, kBatch + kMostLanes> states_{};

  const PatternHeuristic& heuristic_;
  ActiveLayout active_layout_;
  const Machine::State* table_;
  Size size_;
  Weight weight_;
  uint32_t odd_ = 0;  // 1 if the bound and the estimates differ in parity, as only a weight allows
  size_t first_column_;  // the first column in use
  int last_bin_;
  HugeArray<uint32_t> children_;
};

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
