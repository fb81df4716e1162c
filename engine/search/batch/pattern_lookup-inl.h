// Table look-ups for many nodes at once. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_PATTERN_LOOKUP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_PATTERN_LOOKUP_INL_H
#undef TAQUIN_PATTERN_LOOKUP_INL_H
#else
#define TAQUIN_PATTERN_LOOKUP_INL_H
#endif

#include "engine/search/batch/pattern_format.h"
#include "engine/search/batch/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

using namespace vectors::HWY_NAMESPACE;

inline constexpr uint32_t kEachByte = 0x01010101;

// Fills the bytes whose top bit is set, where no other bit is.
HWY_INLINE Vector WholeBytes(Vector tops) { return hn::ShiftLeft<1>(tops) - hn::ShiftRight<7>(tops); }

// The signed top byte of each lane.
HWY_INLINE Vector TopByte(Vector v) {
  return hn::BitCast(Unsigned(), hn::ShiftRight<24>(hn::BitCast(Signed(), v)));
}

// All ones in the bytes that are equal.
HWY_INLINE Vector EqualBytes(Vector a, Vector b) {
#if HWY_TARGET == HWY_SCALAR
  const Vector low_bits = Splat(0x7f * kEachByte);
  return WholeBytes(hn::Not((((a ^ b) & low_bits) + low_bits) | (a ^ b) | low_bits));
#else
  const hn::Repartition<uint8_t, Unsigned> bytes;
  const auto equal = hn::Eq(hn::BitCast(bytes, a), hn::BitCast(bytes, b));
  return hn::BitCast(Unsigned(), hn::VecFromMask(bytes, equal));
#endif
}

// For each byte of `sources`, the byte of the lane's board that it names.
template <int kWords>
HWY_INLINE Vector PickBytes(const uint32_t* HWY_RESTRICT board, Vector sources) {
#if HWY_TARGET == HWY_SCALAR
  uint32_t picked = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const uint32_t source = hn::GetLane(sources) >> shift;
    picked |= (board[(source >> 4 & 7) * kColumn] >> (source & 3) * 8 & 0xff) << shift;
  }
  return Splat(picked);
#else
  const Unsigned d;
  const hn::Repartition<uint8_t, Unsigned> bytes;
  const Vector own_lane = (hn::Iota(d, 0) & Splat(3)) * Splat(4 * kEachByte);
  const auto indexes = hn::BitCast(bytes, (sources & Splat(3 * kEachByte)) | own_lane);
  const auto words = hn::BitCast(bytes, sources & Splat(0x70 * kEachByte));
  auto picked = hn::TableLookupBytes(hn::BitCast(bytes, hn::Load(d, board)), indexes);
  for (int word = 1; word < kWords; ++word) {
    const auto spots = hn::BitCast(bytes, hn::Load(d, board + word * kColumn));
    picked = hn::IfThenElse(hn::Eq(words, hn::Set(bytes, 16 * word)),
                            hn::TableLookupBytes(spots, indexes), picked);
  }
  return hn::BitCast(d, picked);
#endif
}

// Replaces the one byte of each lane's board that is `before`, and returns its number.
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

// One seat's look-ups for a batch of children. Vector passes do the arithmetic, and plain loops
// the reading, which beat gathers. A table may have fewer tiles than kSlots.
template <int kWords, int kSlots>
class Lookups {
 public:
  // Finds the entries, and prefetches them. 
  HWY_INLINE void Begin(const Role* roles, const uint32_t* nodes, const uint32_t* seats,
                        const uint32_t* moved_tiles, size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector first = hn::ShiftRight<kPartitionShift - kRoleShift>(hn::Load(d, seats + i));
      const Vector role = (first & Splat(31 << kRoleShift)) | hn::Load(d, moved_tiles + i);
      hn::Store(role * Splat(sizeof(Role)), d, &role_offsets_[i]);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < count; ++i) lane_roles_[i] = RoleAt(roles, i).lanes;
    for (size_t i = 0; i < count; i += hn::Lanes(d)) Place(nodes + i, i);
    FindEntries(roles, count);
  }

  // Updates the seats. One that is over the bound sets the top bit of its word in `over`.
  HWY_INLINE void Finish(uint32_t* HWY_RESTRICT seats, uint32_t* HWY_RESTRICT over, size_t count) {
    const Unsigned d;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; ++i) {
      uint32_t word = *entries_[i];
      asm("" : "+r"(word));  // no gather
      occupied_[i] = word;
    }
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const Vector seat = hn::Load(d, seats + i);
      const Vector notes = hn::Load(d, &notes_[i]);
      const Vector place = notes & Splat(31);
      const Vector bit = hn::Load(d, &occupied_[i]) >> (hn::Load(d, &columns_[i]) & Splat(31));
      const Vector flip = (bit ^ (seat >> place)) & Splat(1);
      // Bit 1 of a value flips when it rises to an even number or falls to an odd one.
      const Vector rose = (flip ^ hn::ShiftRight<8>(notes)) & Splat(1);
      const Vector after = (seat ^ (flip << place)) - hn::ShiftLeft<kSlackShift>(rose);
      hn::Store(after, d, seats + i);
      hn::Store(hn::Load(d, over + i) | hn::AndNot(seat, after), d, over + i);
    }
  }

 private:
  HWY_INLINE const Role& RoleAt(const Role* roles, size_t i) const {
    return *reinterpret_cast<const Role*>(reinterpret_cast<const char*>(roles) + role_offsets_[i]);
  }

  // Finds the table's row, the occupied cells and the blank's, and the parity of the value.
  HWY_INLINE void Place(const uint32_t* HWY_RESTRICT nodes, size_t i) {
    const Unsigned d;
    Vector low_sources, high_sources, x_word, y_word;  // NOLINT(readability-isolate-declaration)
    hn::LoadInterleaved4(d, lane_roles_[i].sources.data(), low_sources, high_sources, x_word, y_word);
    const Vector x = TopByte(x_word);
    const Vector y = TopByte(y_word) - hn::ShiftLeft<4>(x);  // A spot holds the row 16 times.
    const Vector origin = hn::ShiftRight<16>(x_word) & Splat(31);
    const Vector origins = origin * Splat(kEachByte);
    Vector parity = hn::Zero(d);
    // An unused slot gets cell 31, which is after all others and so adds nothing to the row.
    const auto cells_of = [&](Vector sources) HWY_ATTR {
      
      const Vector unused = WholeBytes(sources & Splat(kNoSource * kEachByte));
const Vector spots = hn::AndNot(unused, PickBytes<kWords>(nodes + kBoard * kColumn, sources));
      parity = parity ^ spots;
      const Vector rows = hn::ShiftRight<4>(spots) & Splat(15 * kEachByte);
      return (spots * x + rows * y + origins) | unused;
    };
    const Vector low_cells = cells_of(low_sources);
    const Vector high_cells = cells_of(high_sources);
    StoreRowAndCells(low_cells, high_cells, y_word & Splat(0xffffff), i);

    const Vector blank = hn::Load(d, nodes + kStatus * kColumn) & Splat(0xff);
    hn::Store(blank * x + hn::ShiftRight<4>(blank) * y + origin, d, &blanks_[i]);
    parity = parity ^ hn::ShiftRight<16>(parity);
    parity = parity ^ hn::ShiftLeft<8>(parity);
    hn::Store(x_word ^ ((parity ^ hn::ShiftRight<4>(parity)) & Splat(1 << 8)), d, &notes_[i]);
  }

  HWY_INLINE void StoreRowAndCells(Vector low_cells, Vector high_cells, Vector words_per_row,
                                   size_t i) {
    const Unsigned d;
    const auto cell_of = [&](int slot) HWY_ATTR {
      return hn::ShiftRightSame(slot < 4 ? low_cells : high_cells, slot % 4 * 8) & Splat(31);
    };
    Vector occupied = Splat(1) << cell_of(0);
    Vector row = hn::Zero(d);
    uint32_t factorial = 1;
#pragma GCC unroll 8
    for (int slot = 1; slot < kSlots; ++slot) {
      factorial *= slot;
      occupied = occupied | (Splat(1) << cell_of(slot));
#pragma GCC unroll 8
      for (int earlier = 0; earlier < slot; ++earlier) {
        const auto later = hn::Gt(hn::BitCast(Signed(), cell_of(earlier)), hn::BitCast(Signed(), cell_of(slot)));
        row = row + hn::IfThenElseZero(hn::RebindMask(d, later), Splat(factorial));
      }
    }
    hn::Store(occupied & Splat(INT32_MAX), d, &occupied_[i]);
    hn::Store(row * words_per_row, d, &rows_[i]);
  }

  HWY_INLINE void Aim(const Role& role, size_t i, uint32_t column) {
    columns_[i] = column;
    entries_[i] = reinterpret_cast<const uint32_t*>(role.matrix + rows_[i]) + column / 32;
    __builtin_prefetch(entries_[i]);
  }

  // The few that have an enclosed blank are put right afterwards, which spares a branch.
  HWY_INLINE void FindEntries(const Role* roles, size_t count) {
    size_t enclosed = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; ++i) {
      const Role& role = RoleAt(roles, i);
      const uint32_t index = role.columns.IndexOf(occupied_[i]);
      Aim(role, i, index);
      enclosed_[enclosed] = i;
      enclosed += role.columns.enclosed[index] >> blanks_[i] & 1;
    }
    for (const uint32_t i : std::span(enclosed_).first(enclosed)) {
      const Role& role = RoleAt(roles, i);
      Aim(role, i, role.columns.OfEnclosed(columns_[i], static_cast<int>(blanks_[i])));
    }
  }

  using Words = std::array<uint32_t, kMostChildren>;
  alignas(64) Words role_offsets_{};
  alignas(64) Words occupied_{};  // and later the word that holds the entry
  alignas(64) Words blanks_{};
  alignas(64) Words rows_{};
  alignas(64) Words columns_{};
  alignas(64) Words notes_{};  // the value's parity in bit 8, and the pattern's bit in the seat
  alignas(64) Words enclosed_{};
  alignas(64) std::array<LaneRole, kMostChildren> lane_roles_{};
  std::array<const uint32_t*, kMostChildren> entries_{};
};

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
