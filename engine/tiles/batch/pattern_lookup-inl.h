// Pattern database look-ups for many nodes at once. Highway compiles this file once for each
// instruction set.
#if defined(TAQUIN_PATTERN_LOOKUP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_PATTERN_LOOKUP_INL_H
#undef TAQUIN_PATTERN_LOOKUP_INL_H
#else
#define TAQUIN_PATTERN_LOOKUP_INL_H
#endif

#include "engine/base/prefetch.h"
#include "engine/tiles/batch/pattern_bytes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

// One active partition's look-ups for a batch of children. Vector steps do all the arithmetic, and
// scalar loops only read. One loop takes groups of children through the steps, each a group behind
// the last, so that vector and scalar work overlap and what passes between them stays in the
// first-level cache. About half of the time is arithmetic.
template <int kWords, int kSlots>
class Lookups {
 public:
  // Computes the entries' addresses and prefetches them. Call Read afterwards.
  HWY_INLINE void Ask(const ActiveLayout& active_layout, const uint32_t* nodes,
                      const uint32_t* moved_tiles, const uint32_t* actives, size_t count) {
    const Unsigned d;
    for (size_t i = 0; i < hwy::RoundUpTo(count, kGroup); i += hn::Lanes(d)) {
      const Vector first = hn::ShiftRight<kPartitionShift - kRoleShift>(hn::Load(d, actives + i));
      const Vector role = (first & Splat((PatternHeuristic::kMaxPartitions - 1) << kRoleShift)) |
                          hn::Load(d, moved_tiles + i);
      hn::Store(Valid(role, i, count) * Splat(sizeof(Role)), d, &role_offsets_[i]);
    }
    FindEntries(active_layout, nodes, count);
  }

  // Reads the entries and updates the active partitions. A partition that exceeds the bound sets
  // the top bit of the child's word in `over`.
  HWY_INLINE void Read(uint32_t* actives, uint32_t* over, size_t count) {
    const Unsigned d;
    ReadEach(hwy::RoundUpTo(count, kGroup), role_offsets_.data(),
             [&](size_t i) { return entries_[i]; });
    for (size_t i = 0; i < count; i += hn::Lanes(d))
      Update(actives + i, over + i, hn::Load(d, &role_offsets_[i]), hn::Load(d, &notes_[i]));
  }

 private:
  static constexpr size_t kGroup = 16;
  static constexpr size_t kSteps = 7;
  static constexpr int kBitShift = 27;

  using GroupWords = std::array<uint32_t, kGroup>;
  struct alignas(64) Group {
    std::array<LaneRole, kGroup> roles;
    std::array<const TableLayout::SetColumns*, kGroup> set_places;
    std::array<TableLayout::SetColumns, kGroup> sets;
    GroupWords low_cells;
    GroupWords high_cells;
    GroupWords blanks;
    GroupWords words;  // the entry's word offset in the matrix
  };

  // Lanes past the end hold leftovers. Zeros send them to a harmless entry.
  static HWY_INLINE Vector Valid(Vector v, size_t i, size_t count) {
    return hn::IfThenElseZero(hn::FirstN(Unsigned(), std::max(count, i) - i), v);
  }

  HWY_INLINE void FindEntries(const ActiveLayout& active_layout, const uint32_t* nodes,
                              size_t count) {
    const size_t lanes = hn::Lanes(Unsigned());
    const auto role_of = [this,
                          roles = reinterpret_cast<const char*>(active_layout.roles())](size_t i) {
      return reinterpret_cast<const Role*>(roles + role_offsets_[i]);
    };
    const auto find_set = active_layout.sets().Function();
    for (size_t lead = 0; lead < count + (kSteps - 1) * kGroup; lead += kGroup) {
      const auto step = [&](size_t lag, size_t stride, const auto& work) HWY_ATTR {
        const size_t first = lead - lag * kGroup;
        if (first >= count) return;  // Before the first group, it has wrapped round.
        Group& group = groups_[first / kGroup % groups_.size()];
#pragma GCC unroll 16
        for (size_t lane = 0; lane < kGroup; lane += stride) {
          work(group, lane, first + lane);
          KeepScalar();
        }
      };
      step(0, 1, [&](Group& group, size_t lane, size_t i) HWY_ATTR {
        group.roles[lane] = role_of(i)->lanes;
      });
      step(1, lanes, [&](Group& group, size_t lane, size_t i) HWY_ATTR {
        Place(nodes + i, group, lane, i, count);
      });
      // The SetColumns of a 5x5 board are too many for the cache, so they get two steps to arrive.
      step(2, 1, [&](Group& group, size_t lane, size_t /*i*/) HWY_ATTR {
        PrefetchLine(group.set_places[lane] =
                         find_set(group.low_cells[lane], group.high_cells[lane]));
      });
      step(4, 1, [&](Group& group, size_t lane, size_t /*i*/) HWY_ATTR {
        group.sets[lane] = *group.set_places[lane];
      });
      step(5, lanes, [&](Group& group, size_t lane, size_t i) HWY_ATTR {
        ChooseColumn(group, lane, i, count);
      });
      step(6, 1, [&](Group& group, size_t lane, size_t i) HWY_ATTR {
        PrefetchLine<CacheLevel::kSecond>(entries_[i] = role_of(i)->matrix + group.words[lane]);
      });
    }
  }

  // Finds the row in the database's matrix, the occupied cells and the blank's cell.
  HWY_INLINE void Place(const uint32_t* HWY_RESTRICT nodes, Group& group, size_t lane, size_t i,
                        size_t count) {
    const Unsigned d;
    Vector low_tiles, high_tiles, x_word, y_word;  // NOLINT(readability-isolate-declaration)
    hn::LoadInterleaved4(d, group.roles[lane].tiles.data(), low_tiles, high_tiles, x_word, y_word);
    const Vector x = TopByte(x_word);
    const Vector y = TopByte(y_word) - hn::ShiftLeft<4>(x);  // A spot holds the row 16 times.
    const Vector origins = (hn::ShiftRight<16>(x_word) & Splat(31)) * Splat(kEachByte);
    const auto cells_of = [&](Vector spots) HWY_ATTR {
      return spots * x + (hn::ShiftRight<4>(spots) & Splat(15 * kEachByte)) * y + origins;
    };
    const Vector low = cells_of(PickBytes<kWords>(nodes + kBoard * kColumn, low_tiles));
    const Vector high = cells_of(PickBytes<kWords>(nodes + kBoard * kColumn, high_tiles));
    const Vector blank = cells_of(hn::Load(d, nodes + kStatus * kColumn) & Splat(0xff)) & Splat(31);
    hn::Store(Splat(1) << blank, d, &group.blanks[lane]);

    const Vector occupied = Valid(OccupiedCells<kSlots>(low, high), i, count);
    const Vector space = hn::ShiftLeft<SetFinder::kHighCells - 8>(x_word & Splat(0xff00));
    hn::Store(occupied & Splat(Only(SetFinder::kLowCells) - 1), d, &group.low_cells[lane]);
    hn::Store(hn::ShiftRight<SetFinder::kLowCells>(occupied) | space, d, &group.high_cells[lane]);
    const Vector words_per_row = y_word & Splat(Only(kGoalParityBit) - 1);
    hn::Store(RowOf<kSlots>(low, high, low_tiles, high_tiles) * words_per_row, d,
              &group.words[lane]);
    hn::Store((x_word & Splat(31)) | (y_word & Splat(Only(kGoalParityBit))), d, &notes_[i]);
  }

  HWY_INLINE void ChooseColumn(Group& group, size_t lane, size_t i, size_t count) {
    const Unsigned d;
    Vector enclosed, first;  // NOLINT(readability-isolate-declaration)
    hn::LoadInterleaved2(d, &group.sets[lane].enclosed, enclosed, first);
    const Vector blank = hn::Load(d, &group.blanks[lane]);
    static_assert(TableLayout::kOneRegionBit == 31);
    const Vector before = hn::AndNot(WhereTopBit(enclosed), enclosed & (blank - Splat(1)));
    const Vector column = first + hn::IfThenElseZero(hn::TestBit(enclosed, blank),
                                                     hn::PopulationCount(before) + Splat(1));
    const Vector word = hn::Load(d, &group.words[lane]) + hn::ShiftRight<5>(column);
    hn::Store(Valid(word, i, count), d, &group.words[lane]);
    const Vector parity = hn::ShiftRight<TableLayout::kParityBit - kGoalParityBit>(enclosed) &
                          Splat(Only(kGoalParityBit));
    hn::Store((hn::Load(d, &notes_[i]) ^ parity) | hn::ShiftLeft<kBitShift>(column), d, &notes_[i]);
  }

  static HWY_INLINE void Update(uint32_t* HWY_RESTRICT actives, uint32_t* HWY_RESTRICT over,
                                Vector word, Vector notes) {
    const Unsigned d;
    const Vector active = hn::Load(d, actives);
    const Vector place = notes & Splat(31);
    const Vector flip = ((word >> hn::ShiftRight<kBitShift>(notes)) ^ (active >> place)) & Splat(1);
    // Bit 1 of a value flips when it rises to an even number or falls to an odd one.
    const Vector rose = (flip ^ hn::ShiftRight<kGoalParityBit>(notes)) & Splat(1);
    const Vector after = (active ^ (flip << place)) - hn::ShiftLeft<kSlackShift>(rose);
    hn::Store(after, d, actives);
    hn::Store(hn::Load(d, over) | hn::AndNot(active, after), d, over);
  }

  std::array<Group, 8> groups_{};
  // Read reuses this array for the entries' words.
  alignas(64) std::array<uint32_t, kMostChildren> role_offsets_{};
  // For each child, from the top: the position of the entry's bit in its word, the value's parity,
  // and the position of the pattern's bit in the active partition's word.
  alignas(64) std::array<uint32_t, kMostChildren> notes_{};
  std::array<const uint32_t*, kMostChildren> entries_{};
};

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
