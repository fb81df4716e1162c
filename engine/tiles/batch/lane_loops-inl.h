// The vector kernel's loops. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_LANE_LOOPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_LANE_LOOPS_INL_H
#undef TAQUIN_LANE_LOOPS_INL_H
#else
#define TAQUIN_LANE_LOOPS_INL_H
#endif

#include "engine/fsm/machine.h"
#include "engine/search/weight.h"
#include "engine/tiles/batch/lane_format.h"
#include "engine/tiles/batch/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::lanes::HWY_NAMESPACE {

using namespace vectors::HWY_NAMESPACE;

// Steps the machine for each node, and returns how many children the nodes generate.
HWY_INLINE uint64_t StepMachine(const uint32_t* HWY_RESTRICT tags, size_t count,
                                uint32_t legal_moves, const Machine::State* HWY_RESTRICT table,
                                Parents& parents) {
  const Unsigned d;
  // Plain loads beat a gather. The empty asm keeps the compiler from turning the loads into a
  // gather.
#pragma GCC unroll 8
  for (size_t i = 0; i < count; ++i) {
    Machine::State state = table[tags[i] >> kSlackBits];
    asm("" : "+r"(state));
    parents.moves[i] = state;
  }
  Vector generated = hn::Zero(d);
  const auto step = [&](size_t i, Vector legal) HWY_ATTR {
    const Vector tag = hn::LoadU(d, tags + i);
    const Vector state = hn::Load(d, &parents.moves[i]);
    const Vector first_edge =
        hn::ShiftLeft<kSlackBits + 2>(hn::ShiftRight<Machine::kMoveBits>(state));
    const Vector moves = state & legal;
    hn::Store(first_edge | (tag & Splat(kMaxSlack)), d, &parents.tags[i]);
    hn::Store(moves, d, &parents.moves[i]);
    const Vector pairs = moves - (hn::ShiftRight<1>(moves) & Splat(0b0101));
    generated = generated + (pairs & Splat(0b11)) + hn::ShiftRight<2>(pairs);
  };
  size_t i = 0;
  for (; i + hn::Lanes(d) < count; i += hn::Lanes(d)) step(i, Splat(legal_moves));
  // Lanes past the end hold leftovers, and get no moves.
  step(i, hn::IfThenElseZero(hn::FirstN(d, count - i), Splat(legal_moves)));
  return hn::GetLane(hn::SumOfLanes(d, generated));
}

// The tile that a move slides, in each lane of the word that holds it.
template <class Packed>
HWY_INLINE Vector MovedTiles(const LaneMove& move, Vector source) {
  return (source >> Splat(Packed::ShiftOf(move.from))) & Splat(Packed::kTileMask);
}

// Finds the tag of each node's child by one move, and which children are within the bound. No
// branch depends on a node.
template <class Packed>
HWY_INLINE void JudgeChildren(const LaneMove move, const uint32_t* HWY_RESTRICT in, size_t count,
                              const Parents& parents, Children& children) {
  const Unsigned d;
  const uint32_t* sources = in + Packed::WordOf(move.from) * kColumn;
  const Vector costly = Splat(move.costly);
  const Vector move_to_top = Splat(31 - move.move);
  const Vector edge_offset = Splat(uint32_t{move.move} << kSlackBits);
  uint16_t* kept = children.kept.data();
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const Vector tile = MovedTiles<Packed>(move, hn::LoadU(d, sources + i));
    const Vector tag = hn::Load(d, &parents.tags[i]) + edge_offset;
    const Vector child_tag = tag + WhereTopBit(costly << tile);
    // Taking 1 from a slack of 0 borrows from the bit above it.
    const Vector overdrawn = hn::ShiftLeft<31 - kSlackBits>(tag ^ child_tag);
    const Vector survives = hn::AndNot(overdrawn, hn::Load(d, &parents.moves[i]) << move_to_top);
    hn::Store(child_tag, d, &children.tags[i]);
    *kept++ = Compressor::BitsOf(hn::MaskFromVec(WhereTopBit(survives)));
  }
}

// For weighted search: computes each child's reserve (see lane_format.h) and drops the children
// over the bound. Call it after JudgeChildren has run with no costly tiles.
template <class Packed>
HWY_INLINE void JudgeReserves(const LaneMove move, Weight weight, const uint32_t* HWY_RESTRICT in,
                              size_t count, Children& children) {
  const Unsigned d;
  uint16_t* kept = children.kept.data();
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const Vector tile =
        MovedTiles<Packed>(move, hn::LoadU(d, in + Packed::WordOf(move.from) * kColumn + i));
    const Vector reserve = hn::LoadU(d, in + (Packed::kWords + 1) * kColumn + i) +
                           Splat(weight.hundredths - Weight::kOne) -
                           (WhereTopBit(Splat(move.costly) << tile) & Splat(2 * weight.hundredths));
    hn::Store(reserve, d, &children.reserves[i]);
    *kept++ &= ~Compressor::BitsOf(hn::MaskFromVec(WhereTopBit(reserve)));
  }
}

HWY_INLINE void StoreReservesAndTrails(Move move, const uint32_t* HWY_RESTRICT trails,
                                       const Children& children, size_t count,
                                       uint32_t* HWY_RESTRICT out) {
  const uint16_t* kept = children.kept.data();
  for (size_t i = 0; i < count; i += hn::Lanes(Unsigned())) {
    const Compressor survivors(*kept++);
    survivors.Store(hn::Load(Unsigned(), &children.reserves[i]), out);
    survivors.Store(hn::ShiftLeft<2>(hn::LoadU(Unsigned(), trails + i)) | Splat(move),
                    out + kColumn);
    survivors.Store(hn::LoadU(Unsigned(), trails + kColumn + i), out + 2 * kColumn);
    out += survivors.count();
  }
}

// Appends the children that JudgeChildren kept to `out`, and returns their count. As a separate
// pass, this loop knows early where each store goes, so the loads after it need not wait.
template <class Packed, bool kSameWord>
HWY_INLINE size_t StoreChildren(const LaneMove move, const uint32_t* HWY_RESTRICT in, size_t count,
                                const Children& children, uint32_t* HWY_RESTRICT out) {
  const Unsigned d;
  // The columns of the board, with the one or two that change in front.
  std::array<size_t, Packed::kWords> columns{};
  for (int word = 0, next = kSameWord ? 1 : 2; word < Packed::kWords; ++word) {
    const int place = word == Packed::WordOf(move.from) ? 0
                      : word == Packed::WordOf(move.to) ? 1
                                                        : next++;
    columns[place] = word * kColumn;
  }
  const Vector to_shift = Splat(Packed::ShiftOf(move.to));
  const Vector from_field = Splat(Packed::kTileMask << Packed::ShiftOf(move.from));

  const uint32_t* const out_start = out;
  const uint16_t* kept = children.kept.data();
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const Compressor survivors(*kept++);
    const Vector source = hn::LoadU(d, in + columns[0] + i);
    const Vector slid = MovedTiles<Packed>(move, source) << to_shift;
    const Vector emptied = hn::AndNot(from_field, source);
    survivors.Store(kSameWord ? emptied | slid : emptied, out + columns[0]);
    for (int place = 1; place < Packed::kWords; ++place) {
      const Vector word = hn::LoadU(d, in + columns[place] + i);
      survivors.Store(!kSameWord && place == 1 ? word | slid : word, out + columns[place]);
    }
    survivors.Store(hn::Load(d, &children.tags[i]), out + Packed::kWords * kColumn);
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
