#include "engine/search/batch/pattern_expander.h"

#include "engine/search/batch/pattern_format.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/batch/pattern_expander.cc"
#include <hwy/foreach_target.h>
#include "engine/search/batch/pattern_lookup-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

// Nodes are binned by their least slack, as far as that decides how many seats they have.
template <int kWords, int kSlots>
class PatternExpander final : public SharedExpander {
 public:
  PatternExpander(const SearchTree& tree, const PatternHeuristic& heuristic, Seating seating)
      : walk_(tree, heuristic),
        heuristic_(heuristic),
        seating_(std::move(seating)),
        table_(tree.machine.table().data()),
        size_(tree.puzzle.goal.size),
        weight_(tree.weight),
        first_column_(tree.weight.is_one() ? kEdge : kTag),
        last_bin_(std::max(1, static_cast<int>(heuristic.keep().size()))),
        children_((kSeats + heuristic.partitions()) * kColumn) {}

  BlockShape shape() const override {
    return {last_bin_ + 1, kFullAt, kBatch, children_.size() * sizeof(uint32_t)};
  }
  int max_bound() const override { return 2 * kMostSlack; }

  void Seed(const Path& path, int bound, BlockStack& stack) override {
    SeedFor(0, walk_, path, bound, stack);
  }

  size_t Share() override {
    first_column_ = kTag;
    return kSeats + heuristic_.partitions();
  }

  void SeedFor(uint32_t owner, TreeWalk<PatternHeuristic>& walk, std::span<const Move> path,
               int bound, BlockStack& stack) override {
    walk.SetBound(bound);
    const auto [node, edge] = walk.GoToWithEdge(path);
    if (walk.Cost(node) > bound) return;
    const int spare = bound - node.depth - node.estimate.value;
    odd_ = spare % 2;
    const int bin = std::min(spare / 2, last_bin_);
    const Batch& open = stack.Open(bin);
    uint32_t* out = Columns(open) + open.count;
    const uint32_t moves_left = bound - node.depth;
    out[kTag * kColumn] = owner << Ancestry::kOwnerShift;
    out[kEdge * kColumn] = edge;
    out[kStatus * kColumn] = moves_left << kMovesLeftShift | TrailOf(path.back()) << kTrailShift |
                             SpotOf(size_, node.blank);
    std::array<uint8_t, 4 * kWords + 1> spots{};
    spots.fill(kNoSpot);
    for (int cell = 0; const Tile tile : walk.tiles()) spots[tile] = SpotOf(size_, cell++);
    for (int word = 0; word < kWords; ++word)
      std::memcpy(out + (kBoard + word) * kColumn, &spots[1 + 4 * word], 4);
    for (size_t column = kSeats;
         const uint32_t seat : seating_.SeatsOf(node.estimate, bound - node.depth))
      out[column++ * kColumn] = seat;
    stack.Commit(bin, open.count + 1);
  }

  int Closest(const Batch& batch) const override {
    return static_cast<int>(LeastStatus(batch) >> kMovesLeftShift);
  }

  std::optional<Path> FindGoal(const Batch& batch) const override {
    if (Closest(batch) > 0) return std::nullopt;
    const uint32_t least = LeastStatus(batch);
    const uint32_t trail = least >> kTrailShift;
    if (!is_traced()) return PathOfTrail(trail);
    const uint32_t* node = Columns(batch);
    while (hn::GetLane(Statuses(node)) != least) ++node;
    return ancestry_.PathOf(node[kTag * kColumn], trail);
  }

  bool CarriesMoves() const override { return true; }

  uint64_t Expand(const Batch& batch, BlockStack& stack) override {
    if (is_traced()) {
      ancestry_.MakeRoom(batch, stack, kTag * kColumn);
      AnchorFullTrails(batch, [&](uint32_t /*tag*/) -> Ancestry& { return ancestry_; });
    }
    ReadStates(batch);
    return ExpandStates(batch, batch.bin, stack);
  }

  void Revive(std::span<const uint32_t> rows, std::span<const Owner> owners,
              BlockStack& stack) override {
    const size_t columns = kSeats + heuristic_.partitions();
    const Batch& open = stack.Open(1);
    uint32_t* out = Columns(open) + open.count;
    for (const uint32_t* row = rows.data(); row < rows.data() + rows.size(); row += columns) {
      if (!owners[row[kTag] >> Ancestry::kOwnerShift].searching) continue;
      for (size_t column = 0; column < kSeats; ++column) out[column * kColumn] = row[column];
      for (size_t column = kSeats; column < columns; ++column) {
        out[column * kColumn] = row[column] + (1 << kSlackShift);
        KeepScalar();
      }
      out++ [kStatus * kColumn] += 2 << kMovesLeftShift;
    }
    stack.Commit(1, out - Columns(open));
  }

  void ExpandFor(std::span<Owner> owners, const Batch& batch, BlockStack& stack,
                 Fringe& fringe) override {
    AnchorFullTrails(batch, [&](uint32_t tag) -> Ancestry& {
      Ancestry& ancestry = owners[tag >> Ancestry::kOwnerShift].ancestry;
      ancestry.Grow();
      return ancestry;
    });
    ReadStates(batch);
    const bool is_fresh = batch.bin == 0;
    for (size_t i = 0; i < batch.count; ++i) {
      const uint32_t* const node = Columns(batch) + i;
      Owner& owner = owners[node[kTag * kColumn] >> Ancestry::kOwnerShift];
      if (!owner.searching) {
        states_[i] = 0;
        continue;
      }
      constexpr uint64_t kMoveCounts = 0x4332322132212110;  // four bits for each set of moves
      (is_fresh ? owner.fresh : owner.revived) += {1, kMoveCounts >> 4 * (states_[i] & 15) & 15};
      if (is_fresh) Keep(node, owner, fringe);
    }
    ExpandStates(batch, 0, stack);
  }

 private:
  static constexpr size_t kSeats = kBoard + kWords;

  // A node without slack is the goal, or goes to the fringe.
  HWY_INLINE void Keep(const uint32_t* node, Owner& owner, Fringe& fringe) const {
    const uint32_t status = node[kStatus * kColumn];
    if (status >> kMovesLeftShift == 0) {
      owner.solution = owner.ancestry.PathOf(node[kTag * kColumn], status >> kTrailShift);
      owner.searching = false;
    } else if (uint32_t* const row = fringe.Add(status >> kMovesLeftShift)) {
      for (size_t column = 0; column < kSeats; ++column) row[column] = node[column * kColumn];
      for (size_t column = kSeats; column < kSeats + heuristic_.partitions(); ++column) {
        row[column] = node[column * kColumn];
        KeepScalar();
      }
    } else {
      owner.spilled = true;
    }
  }

  // The machine's state of each node, without the moves that would leave the board.
  void ReadStates(const Batch& batch) {
    const Unsigned d;
    const uint32_t* const nodes = Columns(batch);
    ReadEach(batch.count, states_.data(),
             [table = table_, nodes](size_t i) { return table + nodes[kEdge * kColumn + i]; });
    for (size_t i = 0; i < batch.count; i += hn::Lanes(d)) {
      const Vector walls =
          hn::AndNot(LegalMoves(hn::LoadU(d, nodes + kStatus * kColumn + i)), Splat(15));
      hn::Store(hn::AndNot(walls, hn::Load(d, &states_[i])), d, &states_[i]);
    }
  }

  // Pushes no children to bins above `highest_bin`.
  uint64_t ExpandStates(const Batch& batch, int highest_bin, BlockStack& stack) {
    const size_t seats = heuristic_.SeatsAt(batch.bin);
    const size_t generated = CopyForEachMove(Columns(batch), batch.count, kSeats + seats);
    size_t count = generated;
    if (count == 0) return 0;
    Slide(count);
    size_t seat = 0;
    // Half the children of nodes without slack are over the bound, and the least seat shows that
    // for most of them.
    if (batch.bin == 0 && seats > 1) {
      LookUp(0, ++seat, count);
      count = DropThoseOver(count, kSeats + seats);
    }
    if (count == 0) return generated;
    LookUp(seat, seats, count);
    // The least seat comes first, and those that a bin keeps come before the others.
    const int lower_bin = std::max(batch.bin - 1, 0);
    const size_t fewer = heuristic_.SeatsAt(lower_bin);
    SelectSeats(fewer < seats ? fewer : 1, seats, count);
    if (!weight_.is_one()) ApplyWeight(count);
    for (int bin = highest_bin; bin >= lower_bin; --bin) Push(bin, count, stack);
    return generated;
  }

  static uint32_t* Columns(const Batch& batch) {
    return reinterpret_cast<uint32_t*>(batch.block) + batch.first;
  }
  uint32_t* Children(size_t column) { return children_.data() + column * kColumn; }

  // Of the nodes at `nodes`, whose least seats are in front.
  HWY_INLINE Vector Estimates(const uint32_t* nodes) const {
    const Vector slack =
        hn::ShiftRight<kSlackShift>(hn::LoadU(Unsigned(), nodes + kSeats * kColumn));
    return hn::ShiftRight<kMovesLeftShift>(hn::LoadU(Unsigned(), nodes + kStatus * kColumn)) -
           slack - slack - Splat(odd_);
  }

  // Seats go on counting slack without the weight, from which h follows.
  void ApplyWeight(size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector moves_left = hn::ShiftRight<kMovesLeftShift>(hn::Load(d, Children(kStatus) + i));
      const Vector reserve = moves_left * Splat(Weight::kOne) + Splat(Weight::kOne - 1) -
                             Estimates(Children(0) + i) * Splat(weight_.hundredths);
      hn::Store(hn::Load(d, &over_[i]) | reserve, d, &over_[i]);
    }
  }

  // With h in place of the moves left, since a goal may have moves to spare.
  HWY_INLINE Vector Statuses(const uint32_t* nodes) const {
    const Vector status = hn::LoadU(Unsigned(), nodes + kStatus * kColumn);
    return hn::ShiftLeft<kMovesLeftShift>(Estimates(nodes)) |
           (status & Splat((1 << kMovesLeftShift) - 1));
  }

  uint32_t LeastStatus(const Batch& batch) const {
    const Unsigned d;
    Vector least = Splat(UINT32_MAX);
    for (size_t i = 0; i < batch.count; i += hn::Lanes(d))
      least = hn::Min(least, hn::IfThenElse(hn::FirstN(d, batch.count - i),
                                            Statuses(Columns(batch) + i), least));
    return hn::GetLane(hn::MinOfLanes(d, least));
  }

  bool is_traced() const { return first_column_ == kTag; }

  static void AnchorFullTrails(const Batch& batch, const auto& ancestry_of) {
    uint32_t* const tags = Columns(batch) + kTag * kColumn;
    uint32_t* const statuses = Columns(batch) + kStatus * kColumn;
    ForEachWithBit(statuses, batch.count, kFullTrail << kTrailShift, [&](size_t i) HWY_ATTR {
      const uint32_t trail = statuses[i] >> kTrailShift & 0xffff;
      tags[i] = ancestry_of(tags[i]).Anchor(tags[i], trail);
      statuses[i] ^= (trail ^ kEmptyTrail) << kTrailShift;
    });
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

  HWY_NOINLINE void LookUp(size_t first_seat, size_t end_seat, size_t count) {
    for (size_t seat = first_seat; seat < end_seat; ++seat)
      lookups_.Run(seating_, Children(0), moved_tiles_.data(), Children(kSeats + seat),
                   over_.data(), count);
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

  // Brings each child's `wanted` least seats to the front.
  void SelectSeats(size_t wanted, size_t seats, size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      uint32_t* const first = Children(kSeats) + i;
      for (size_t place = 0; place < wanted; ++place) {
        Vector least = hn::Load(d, first + place * kColumn);
        for (size_t other = place + 1; other < seats; ++other) {
          const Vector seat = hn::Load(d, first + other * kColumn);
          hn::Store(hn::Max(least, seat), d, first + other * kColumn);
          least = hn::Min(least, seat);
        }
        hn::Store(least, d, first + place * kColumn);
      }
    }
  }

  void Push(int bin, size_t count, BlockStack& stack) {
    const Unsigned d;
    const Batch& open = stack.Open(bin);
    const size_t columns = kSeats + heuristic_.SeatsAt(bin);
    uint32_t* out = Columns(open) + open.count;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector slack = hn::ShiftRight<kSlackShift>(hn::Load(d, Children(kSeats) + i));
      const Compressor chosen(Compressor::BitsOf(
          hn::And(WithinBound(i, count), hn::Eq(hn::Min(slack, Splat(last_bin_)), Splat(bin)))));
      CopyColumns(chosen, Children(0) + i, out, first_column_, columns);
      out += chosen.count();
    }
    // A deep machine misses the cache as often as the tables do.
#pragma GCC unroll 8
    for (const uint32_t* node = Columns(open) + open.count; node < out; ++node)
      __builtin_prefetch(table_ + node[kEdge * kColumn]);
    stack.Commit(bin, out - Columns(open));
  }

  Lookups<kWords, kSlots> lookups_;
  alignas(64) std::array<uint32_t, kMostChildren> moved_tiles_{};  // less 1
  alignas(64) std::array<uint32_t, kMostChildren> over_{};
  alignas(64) std::array<uint32_t, kBatch + kMostLanes> states_{};

  TreeWalk<PatternHeuristic> walk_;
  const PatternHeuristic& heuristic_;
  Seating seating_;
  const Machine::State* table_;
  Size size_;
  Weight weight_;
  uint32_t odd_ = 0;  // 1 if the bound and the estimates differ in parity, as only a weight allows
  size_t first_column_;  // that is in use
  int last_bin_;
  HugeArray<uint32_t> children_;
  Ancestry ancestry_;
};

template <int kWords>
std::unique_ptr<SharedExpander> MakeFor(const SearchTree& tree, const PatternHeuristic& heuristic) {
  Seating seating(heuristic);
  if (seating.most_patterns() > kMostPatterns) return nullptr;
  if (seating.most_slots() <= 6)
    return std::make_unique<PatternExpander<kWords, 6>>(tree, heuristic, std::move(seating));
  return std::make_unique<PatternExpander<kWords, 8>>(tree, heuristic, std::move(seating));
}

std::unique_ptr<SharedExpander> Make(const SearchTree& tree) {
  const auto* heuristic = std::get_if<PatternHeuristic>(&tree.heuristic);
  if (heuristic == nullptr) return nullptr;
  return tree.puzzle.goal.size.cells() <= 17 ? MakeFor<4>(tree, *heuristic)
                                             : MakeFor<6>(tree, *heuristic);
}

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

std::unique_ptr<SharedExpander> MakePatternExpander(KernelKind kind, const SearchTree& tree) {
  using namespace patterns;  // Highway's macros name the namespaces in it.
  return TAQUIN_FOR_KERNEL(kind, Make)(tree);
}

}  // namespace taquin
#endif
