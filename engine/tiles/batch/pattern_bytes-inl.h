// Arithmetic on tiles and cells, four to a lane. Highway compiles this file once for each
// instruction set.
#if defined(TAQUIN_PATTERN_BYTES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_PATTERN_BYTES_INL_H
#undef TAQUIN_PATTERN_BYTES_INL_H
#else
#define TAQUIN_PATTERN_BYTES_INL_H
#endif

#include "engine/tiles/batch/pattern_format.h"
#include "engine/tiles/batch/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

using namespace vectors::HWY_NAMESPACE;

inline constexpr uint32_t kEachByte = 0x01010101;

// The signed top byte of each lane.
HWY_INLINE Vector TopByte(Vector v) {
  return hn::BitCast(Unsigned(), hn::ShiftRight<24>(hn::BitCast(Signed(), v)));
}

// All ones in the bytes that are equal.
HWY_INLINE Vector EqualBytes(Vector a, Vector b) {
#if HWY_TARGET == HWY_SCALAR
  const Vector low_bits = Splat(0x7f * kEachByte);
  const Vector tops = hn::Not((((a ^ b) & low_bits) + low_bits) | (a ^ b) | low_bits);
  return hn::ShiftLeft<1>(tops) - hn::ShiftRight<7>(tops);
#else
  const hn::Repartition<uint8_t, Unsigned> bytes;
  const auto equal = hn::Eq(hn::BitCast(bytes, a), hn::BitCast(bytes, b));
  return hn::BitCast(Unsigned(), hn::VecFromMask(bytes, equal));
#endif
}

// For each byte of `sources`, the byte of the lane's board that its five low bits name.
template <int kWords>
HWY_INLINE Vector PickBytes(const uint32_t* HWY_RESTRICT board, Vector sources) {
#if HWY_TARGET == HWY_SCALAR
  uint32_t picked = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const uint32_t source = hn::GetLane(sources) >> shift;
    picked |= (board[(source >> 2 & 7) * kColumn] >> (source & 3) * 8 & 0xff) << shift;
  }
  return Splat(picked);
#else
  const Unsigned d;
  const hn::Repartition<uint8_t, Unsigned> bytes;
  const Vector own_lane = (hn::Iota(d, 0) & Splat(3)) * Splat(4 * kEachByte);
  const auto indexes = hn::BitCast(bytes, (sources & Splat(3 * kEachByte)) | own_lane);
  const auto words = hn::BitCast(bytes, sources & Splat(28 * kEachByte));
  auto picked = hn::TableLookupBytes(hn::BitCast(bytes, hn::Load(d, board)), indexes);
  for (int word = 1; word < kWords; ++word) {
    const auto spots = hn::BitCast(bytes, hn::Load(d, board + word * kColumn));
    picked = hn::IfThenElse(hn::Eq(words, hn::Set(bytes, 4 * word)),
                            hn::TableLookupBytes(spots, indexes), picked);
  }
  return hn::BitCast(d, picked);
#endif
}

// Replaces the one byte of each lane's board that is `before`, and returns that byte's index.
template <int kWords>
HWY_INLINE Vector ReplaceByte(uint32_t* HWY_RESTRICT board, Vector before, Vector after) {
  const Unsigned d;
  const Vector befores = before * Splat(kEachByte);
  const Vector changes = (before ^ after) * Splat(kEachByte);
  Vector numbers = hn::Zero(d);
  for (int word = 0; word < kWords; ++word) {
    const Vector spots = hn::Load(d, board + word * kColumn);
    const Vector found = EqualBytes(spots, befores);
    hn::Store(spots ^ (changes & found), d, board + word * kColumn);
    numbers = numbers | (found & Splat(0x03020100 + 4 * word * kEachByte));
  }
  return hn::ShiftRight<24>(numbers * Splat(kEachByte)) & Splat(31);
}

// The set of cells that a pattern occupies. `low` and `high` each hold the cells of four slots.
template <int kSlots>
HWY_INLINE Vector OccupiedCells(Vector low, Vector high) {
  Vector occupied = hn::Zero(Unsigned());
#pragma GCC unroll 8
  for (int slot = 0; slot < kSlots; ++slot)
    occupied = occupied |
               (Splat(1) << (hn::ShiftRightSame(slot < 4 ? low : high, slot % 4 * 8) & Splat(31)));
  return occupied;
}

// The entry's row in the TableLayout. Adding 31 - c to a cell greater than c carries into the bit
// of kUsedSlot, so one addition compares four pairs of slots.
template <int kSlots>
HWY_INLINE Vector RowOf(Vector low, Vector high, Vector low_tiles, Vector high_tiles) {
  const auto counter_for = [](Vector cells, Vector tiles) HWY_ATTR {
    return [rest = cells ^ Splat(31 * kEachByte), used = tiles & Splat(kUsedSlot * kEachByte)](
               Vector earlier) HWY_ATTR { return (earlier + rest) & used; };
  };
  const auto count_low = counter_for(low, low_tiles);
  const auto count_high = counter_for(high, high_tiles);
  Vector low_counts = hn::Zero(Unsigned());
  Vector high_counts = count_high(low);
#pragma GCC unroll 3
  for (int shift = 8; shift < 32; shift += 8) {
    const Vector earlier = hn::ShiftLeftSame(low, shift);
    low_counts = low_counts + count_low(earlier);
    high_counts = high_counts +
                  count_high(hn::ShiftLeftSame(high, shift) | hn::ShiftRightSame(low, 32 - shift));
    if (4 + shift / 8 < kSlots) high_counts = high_counts + count_high(earlier);
  }
  // A product's top byte is a sum of the bytes, each with its own weight.
  const auto weighed = [](Vector counts, uint32_t weights) HWY_ATTR {
    return hn::ShiftRight<24>(hn::ShiftRight<5>(counts) * Splat(weights));
  };
  const Vector row = weighed(low_counts, 0x00010206) + weighed(high_counts, 0x01050000) * Splat(24);
  return kSlots > 6 ? row + weighed(high_counts, 0x00000107) * Splat(720) : row;
}

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
