// The vector kernel's loops. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_LANE_LOOPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_LANE_LOOPS_INL_H
#undef TAQUIN_LANE_LOOPS_INL_H
#else
#define TAQUIN_LANE_LOOPS_INL_H
#endif

#include <hwy/highway.h>

#include "engine/fsm/machine.h"
#include "engine/search/batch/lane_format.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Unsigned = hn::CappedTag<uint32_t, kMaxLanes>;
using Signed = hn::RebindToSigned<Unsigned>;
using Vector = hn::Vec<Unsigned>;
using LaneMask = hn::Mask<Unsigned>;

HWY_INLINE Vector Splat(uint32_t value) { return hn::Set(Unsigned(), value); }

// All ones in the lanes whose top bit is set.
HWY_INLINE Vector WhereTopBit(Vector v) {
  return hn::BitCast(Unsigned(), hn::BroadcastSignBit(hn::BitCast(Signed(), v)));
}

// Moves the chosen lanes to the front. AVX-512 has an instruction for that. Elsewhere the
// permutation comes from a table, read once for all the columns of a node.
class Compressor {
 public:
  explicit Compressor(LaneMask chosen) : chosen_(chosen) {
    if constexpr (kByTable) hn::StoreMaskBits(Unsigned(), chosen, bits_.data());
  }

  size_t count() const {
    return kByTable ? hwy::PopCount(bits_[0]) : hn::CountTrue(Unsigned(), chosen_);
  }

  void Store(Vector v, uint32_t* HWY_RESTRICT out) const {
    if constexpr (kByTable) {
      const auto order = hn::SetTableIndices(Unsigned(), kCompressOrders[bits_[0]].data());
      hn::StoreU(hn::TableLookupLanes(v, order), Unsigned(), out);
    } else {
      hn::StoreU(hn::Compress(v, chosen_), Unsigned(), out);
    }
  }

 private:
  static constexpr bool kByTable = HWY_TARGET == HWY_AVX2;
  alignas(64) static constexpr auto kCompressOrders = [] {
    std::array<std::array<int32_t, 8>, 256> orders{};
    for (int bits = 0; bits < 256; ++bits) {
      for (int lane = 0, count = 0; lane < 8; ++lane) {
        if ((bits >> lane & 1) != 0) orders[bits][count++] = lane;
      }
    }
    return orders;
  }();

  LaneMask chosen_;
  std::array<uint8_t, 8> bits_{};
};

// Steps the machine for each node, and returns how many children the nodes generate.
HWY_INLINE uint64_t StepMachine(const uint32_t* HWY_RESTRICT tags, size_t count,
                                uint32_t legal_moves, const Machine::State* HWY_RESTRICT table,
                                Parents& parents) {
  const Unsigned d;
  Vector generated = hn::Zero(d);
  const auto step = [&](size_t i, Vector tag, Vector legal) HWY_ATTR {
    const Vector state =
        hn::GatherIndex(d, table, hn::BitCast(Signed(), hn::ShiftRight<kSlackBits>(tag)));
    const Vector first_edge =
        hn::ShiftLeft<kSlackBits + 2>(hn::ShiftRight<Machine::kMoveBits>(state));
    const Vector moves = state & legal;
    hn::Store(first_edge | (tag & Splat(kMaxSlack)), d, &parents.tags[i]);
    hn::Store(moves, d, &parents.moves[i]);
    const Vector pairs = moves - (hn::ShiftRight<1>(moves) & Splat(0b0101));
    generated = generated + (pairs & Splat(0b11)) + hn::ShiftRight<2>(pairs);
  };
  size_t i = 0;
  for (; i + hn::Lanes(d) < count; i += hn::Lanes(d))
    step(i, hn::LoadU(d, tags + i), Splat(legal_moves));
  // Lanes past the end hold leftovers: they read edge 0 and get no moves.
  const LaneMask real = hn::FirstN(d, count - i);
  step(i, hn::IfThenElseZero(real, hn::LoadU(d, tags + i)),
       hn::IfThenElseZero(real, Splat(legal_moves)));
  return hn::GetLane(hn::SumOfLanes(d, generated));
}

// Makes one move on every node and appends the children within the bound to `out`. Returns how
// many those are. No branch depends on a node.
template <class Packed, bool kSameWord>
HWY_INLINE size_t MakeChildren(const LaneMove& move, const uint32_t* HWY_RESTRICT in, size_t count,
                               const Parents& parents, uint32_t* HWY_RESTRICT out) {
  const Unsigned d;
  // The columns of the board, with the one or two that change in front.
  std::array<size_t, Packed::kWords> columns{};
  for (int word = 0, next = kSameWord ? 1 : 2; word < Packed::kWords; ++word) {
    const int place = word == Packed::WordOf(move.from) ? 0
                      : word == Packed::WordOf(move.to) ? 1
                                                        : next++;
    columns[place] = word * kColumn;
  }
  const Vector from_shift = Splat(Packed::ShiftOf(move.from));
  const Vector to_shift = Splat(Packed::ShiftOf(move.to));
  const Vector from_field = Splat(Packed::kTileMask << Packed::ShiftOf(move.from));
  const Vector costly = Splat(move.costly);
  const Vector move_to_top = Splat(31 - move.move);
  const Vector edge_offset = Splat(uint32_t{move.move} << kSlackBits);

  const uint32_t* const out_start = out;
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const Vector source = hn::LoadU(d, in + columns[0] + i);
    const Vector tile = (source & from_field) >> from_shift;
    const Vector tag = hn::Load(d, &parents.tags[i]) + edge_offset;
    const Vector child_tag = tag + WhereTopBit(costly << tile);
    // Taking 1 from a slack of 0 borrows from the bit above it.
    const Vector overdrawn = hn::ShiftLeft<31 - kSlackBits>(tag ^ child_tag);
    const Vector survives = hn::AndNot(overdrawn, hn::Load(d, &parents.moves[i]) << move_to_top);
    const Compressor survivors(hn::MaskFromVec(WhereTopBit(survives)));

    const Vector emptied = hn::AndNot(from_field, source);
    survivors.Store(kSameWord ? emptied | (tile << to_shift) : emptied, out + columns[0]);
    for (int place = 1; place < Packed::kWords; ++place) {
      const Vector word = hn::LoadU(d, in + columns[place] + i);
      survivors.Store(!kSameWord && place == 1 ? word | (tile << to_shift) : word,
                      out + columns[place]);
    }
    survivors.Store(child_tag, out + Packed::kWords * kColumn);
    out += survivors.count();
  }
  return out - out_start;
}

template <class Packed>
HWY_INLINE bool HoldsBoard(const uint32_t* HWY_RESTRICT in, size_t count, const Packed& board) {
  const Unsigned d;
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    Vector difference = hn::Zero(d);
    for (int word = 0; word < Packed::kWords; ++word) {
      difference = difference | (hn::LoadU(d, in + word * kColumn + i) ^ Splat(board.words[word]));
    }
    const intptr_t lane = hn::FindFirstTrue(d, hn::Eq(difference, hn::Zero(d)));
    if (lane >= 0) return i + lane < count;
  }
  return false;
}

}  // namespace taquin::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
