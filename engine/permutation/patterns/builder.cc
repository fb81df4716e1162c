#include "engine/permutation/patterns/builder.h"

#include <bit>

#include "engine/base/parallel.h"
#include "engine/base/prefetch.h"
#include "engine/base/units.h"
#include "engine/permutation/patterns/pattern_list.h"

namespace taquin {
namespace {

constexpr uint32_t kNoClass = UINT32_MAX;

// The symmetry classes of the heads (symmetry coordinates). Each class is a row of the database.
struct HeadClasses {
  HeadClasses(const TablePlan& plan, const PatternList& heads)
      : of_slot(heads.hash().slots, kNoClass) {
    std::vector<PuzzleSymmetry> backwards;
    for (const PuzzleSymmetry& symmetry : plan.symmetries)
      backwards.push_back(heads.lanes().Restricted(
          PuzzleSymmetry{Inverted(symmetry.points), Inverted(symmetry.values)}));
    for (size_t index = 0; index < heads.size(); ++index) {
      if (of_slot[heads.SlotOf(index)] != kNoClass) continue;
      members.push_back(0);
      for (size_t each = 0; each < backwards.size(); ++each) {
        uint32_t& place = of_slot[heads.SlotOf(index, backwards[each])];
        if (place != kNoClass) continue;
        place = firsts.size() << DistanceTable::kSymmetryBits | each;
        ++members.back();
      }
      firsts.push_back(index);
    }
    std::ranges::replace(of_slot, kNoClass, 0);
  }

  std::vector<uint32_t> of_slot;
  std::vector<uint32_t> firsts;   // each class's representative, as an index in the list
  std::vector<uint32_t> members;  // the size of each class
};

// Other threads read a row while its owner writes it, but they look only for codes that the write
// does not change.
uint64_t LoadWord(const uint64_t* word) { return __atomic_load_n(word, __ATOMIC_RELAXED); }
void StoreWord(uint64_t* word, uint64_t value) { __atomic_store_n(word, value, __ATOMIC_RELAXED); }

// Fills a pattern database by a backward BFS from the goals. Each row pulls its next level from the
// rows that its moves lead to, so only one thread writes a row. An entry not yet reached has all
// its bits set. In a narrow (two-bit) database the last level has the code 1, the next level gets
// 2, and all earlier levels have 0.
template <int kBits>
class LevelFiller {
 public:
  LevelFiller(DistanceTable& table, const HeadClasses& classes, const BuildResources& resources)
      : table_(table),
        classes_(classes),
        resources_(resources),
        row_words_(table.row_entries * kBits / 64),
        moves_(table.plan.moves.size()),
        in_level_(table.rows) {}

  void MapMoves(const PatternList& heads, const PatternList& tails) {
    const TablePlan& plan = table_.plan;
    neighbours_.resize(table_.rows * moves_);
    before_ = HugeArray<uint32_t>((moves_ + plan.symmetries.size()) * table_.row_entries);
    ForEachSlice(moves_ + plan.symmetries.size(), 1, tails.size() > 4096 ? resources_.threads : 1,
                 [&](size_t each, size_t /*end*/) {
                   if (resources_.deadline.Passed()) return;
                   const PuzzleSymmetry change =
                       each < moves_ ? tails.ChangeOf(plan.moves[each])
                                     : tails.lanes().Restricted(plan.symmetries[each - moves_]);
                   for (size_t index = 0; index < tails.size(); ++index)
                     before_[each * table_.row_entries + tails.SlotOf(index, change)] =
                         tails.SlotOf(index);
                   if (each >= moves_) return;
                   const PuzzleSymmetry move = heads.ChangeOf(plan.moves[each]);
                   for (size_t row = 0; row < table_.rows; ++row)
                     neighbours_[row * moves_ + each] =
                         classes_.of_slot[heads.SlotOf(classes_.firsts[row], move)];
                 });
  }

  absl::Status Fill(const std::string& name) {
    TAQUIN_RETURN_IF_ERROR(resources_.deadline.Check());
    std::ranges::fill(table_.words, UINT64_MAX);
    uint64_t last = MarkGoals();
    std::vector<uint64_t> levels = {last};
    const uint64_t all = table_.plan.patterns;
    for (uint64_t reached = last; last > 0 && !IsEnough(levels, reached, all); reached += last) {
      if (kBits == 2 && levels.size() > 1) Age();
      const int level = static_cast<int>(levels.size());
      const std::string state = absl::StrCat(
          "building ", name, ": ", FormatMagnitude(static_cast<double>(reached)), " of ",
          FormatMagnitude(static_cast<double>(all)), " patterns, depth ", level, " at ");
      last = NextLevel(kBits == 2 ? 1 : level - 1, state);
      TAQUIN_RETURN_IF_ERROR(resources_.deadline.Check());
      levels.push_back(last);
    }
    // With fewer than three levels, a narrow database would read the goals' code as distance 1.
    while (kBits == 2 && levels.size() < 3) {
      if (levels.size() > 1) Age();
      levels.push_back(NextLevel(1, ""));
    }
    table_.outcome = OutcomeOf(levels, all);
    return resources_.deadline.Check();
  }

 private:
  static constexpr uint64_t kUnreached = (1 << kBits) - 1;
  static constexpr uint64_t kLowBits = UINT64_MAX / kUnreached;
  static constexpr size_t kInWord = 64 / kBits;

  // Whether the BFS can stop. The last levels cost the most to make, and tell the least.
  static bool IsEnough(const std::vector<uint64_t>& levels, uint64_t reached, uint64_t all) {
    if (levels.size() >= (kBits == 2 ? UINT8_MAX : kUnreached)) return true;
    if (reached > all) return false;  // There are goals that the moves do not join.
    return kBits == 2 ? 10 * reached >= 3 * all : all - reached < levels.back() / 4;
  }

  static DistanceTable::Outcome OutcomeOf(const std::vector<uint64_t>& levels, uint64_t all) {
    uint64_t reached = 0;
    uint64_t sum = 0;
    for (size_t level = 0; level < levels.size(); ++level) {
      reached += levels[level];
      sum += level * levels[level];
    }
    sum += levels.size() * Remaining(all, reached);
    return {static_cast<int>(levels.size()) - 1,
            static_cast<double>(sum) / static_cast<double>(std::max(all, reached))};
  }

  // The lowest bit of each entry of the word that has the code.
  static uint64_t Matches(uint64_t word, uint64_t code) {
    uint64_t differs = word ^ code * kLowBits;
    for (int shift = kBits / 2; shift > 0; shift /= 2) differs |= differs >> shift;
    return ~differs & kLowBits;
  }

  // Gives the entry a code, unless the entry is already reached.
  static void Reach(uint64_t* row, uint32_t entry, uint64_t code) {
    const size_t shift = entry % kInWord * kBits;
    const uint64_t word = LoadWord(row + entry / kInWord);
    const uint64_t change = (word >> shift & kUnreached) == kUnreached ? kUnreached ^ code : 0;
    StoreWord(row + entry / kInWord, word ^ change << shift);
  }

  uint64_t CountRow(size_t row, uint64_t code) const {
    uint64_t count = 0;
    for (const uint64_t& word : table_.words.subspan(row * row_words_, row_words_))
      count += std::popcount(Matches(LoadWord(&word), code));
    return count;
  }

  // The symmetries map goals to goals, so it suffices to mark the goals whose head is the
  // representative of its row.
  uint64_t MarkGoals() {
    const uint64_t code = kBits == 2 ? 1 : 0;
    const PuzzleSymmetry& identity = table_.plan.symmetries[0];
    for (const Position& goal : table_.plan.goals) {
      const uint32_t place = table_.classes[table_.head.SlotOf(goal, identity)];
      if (place % (1 << DistanceTable::kSymmetryBits) != 0) continue;
      const size_t row = place >> DistanceTable::kSymmetryBits;
      Reach(&table_.words[row * row_words_], table_.tail.SlotOf(goal, identity), code);
      in_level_[row] = CountRow(row, code);
    }
    return Weighed(in_level_);
  }

  uint64_t Weighed(const std::vector<uint32_t>& counts) const {
    uint64_t patterns = 0;
    for (size_t row = 0; row < counts.size(); ++row)
      patterns += uint64_t{counts[row]} * classes_.members[row];
    return patterns;
  }

  void Age() {
    ForEachSlice(table_.words.size(), 1 << 18, resources_.threads, [&](size_t begin, size_t end) {
      for (uint64_t& word : table_.words.subspan(begin, end - begin))
        word -= (word ^ word >> 1) & kLowBits;
    });
  }

  // Marks the entries of `row` that `move` takes to an entry with `code`. The work on each piece of
  // the row is split into three loops, so that the memory reads of each loop overlap.
  void Pull(size_t row, size_t move, uint64_t code) {
    const uint32_t neighbour = neighbours_[row * moves_ + move];
    const uint64_t* const source =
        &table_.words[(neighbour >> DistanceTable::kSymmetryBits) * row_words_];
    const uint32_t* const unturned =
        &before_[(moves_ + neighbour % (1 << DistanceTable::kSymmetryBits)) * table_.row_entries];
    const uint32_t* const unmoved = &before_[move * table_.row_entries];
    uint64_t* const target = &table_.words[row * row_words_];
    // A row that gets many entries is first prefetched in order, which is quicker than fetching its
    // cache lines at random.
    constexpr size_t kWordsInLine = 8;
    if (in_level_[neighbour >> DistanceTable::kSymmetryBits] > row_words_ / kWordsInLine) {
      for (size_t word = 0; word < row_words_; word += kWordsInLine)
        PrefetchToWrite<CacheLevel::kSecond>(target + word);
    }
    const size_t in_source = in_level_[neighbour >> DistanceTable::kSymmetryBits];
    const int ahead = static_cast<int>(
        std::min(kInWord, 16 * in_source < row_words_ ? 0 : 1 + 3 * in_source / row_words_ / 2));
    constexpr size_t kPiece = 1024;
    std::array<uint32_t, kPiece + kInWord + 1> found;
    for (size_t word = 0; word < row_words_;) {
      size_t count = 0;
      for (; word < row_words_ && count < kPiece; ++word) {
        // The first few matches are taken without a branch, which would be mispredicted at every
        // word.
        uint64_t matches = Matches(LoadWord(source + word), code);
        for (int taken = 0; taken < ahead || matches != 0; ++taken, matches &= matches - 1) {
          found[count] = word * kInWord + __builtin_ctzll(matches | uint64_t{1} << 63) / kBits;
          count += matches != 0 ? 1 : 0;
        }
      }
      for (uint32_t& entry : std::span(found).first(count)) entry = unturned[entry];
      for (uint32_t& entry : std::span(found).first(count)) entry = unmoved[entry];
      for (const uint32_t entry : std::span(found).first(count)) Reach(target, entry, code + 1);
    }
  }

  // Goes move by move, with the rows grouped by symmetry, so that the two maps of tails in use stay
  // in the CPU's cache.
  uint64_t NextLevel(uint64_t code, const std::string& state) {
    const size_t slice = 1 + (1 << 14) / row_words_;
    std::vector<uint32_t> in_next(table_.rows);
    for (size_t move = 0; move < moves_; ++move) {
      resources_.reporter->Progress(absl::StrCat(state, 100 * move / moves_, "%"));
      const auto neighbour_of = [&](uint32_t row) { return neighbours_[row * moves_ + move]; };
      std::vector<std::vector<uint32_t>> by_symmetry(table_.plan.symmetries.size());
      for (uint32_t row = 0; row < table_.rows; ++row) {
        if (in_level_[neighbour_of(row) >> DistanceTable::kSymmetryBits] == 0) continue;
        by_symmetry[neighbour_of(row) % (1 << DistanceTable::kSymmetryBits)].push_back(row);
        in_next[row] = 1;
      }
      std::vector<uint32_t> rows;
      for (const std::vector<uint32_t>& some : by_symmetry)
        rows.insert(rows.end(), some.begin(), some.end());
      ForEachSlice(rows.size(), slice, resources_.threads, [&](size_t begin, size_t end) {
        if (resources_.deadline.Passed()) return;
        for (const uint32_t row : std::span(rows).subspan(begin, end - begin))
          Pull(row, move, code);
      });
    }
    ForEachSlice(table_.rows, slice, resources_.threads, [&](size_t begin, size_t end) {
      for (size_t row = begin; row < end; ++row)
        in_next[row] = in_next[row] != 0 ? CountRow(row, code + 1) : 0;
    });
    in_level_ = std::move(in_next);
    return Weighed(in_level_);
  }

  DistanceTable& table_;
  const HeadClasses& classes_;
  const BuildResources& resources_;
  size_t row_words_;
  size_t moves_;
  std::vector<uint32_t> in_level_;    // the entries of each row in the last level
  std::vector<uint32_t> neighbours_;  // by row and move: the child's row and symmetry
  HugeArray<uint32_t> before_;  // the tail that each move, and then each symmetry, takes to a slot
};

}  // namespace

double BuildCoreSeconds(uint64_t entries, size_t moves) {
  return static_cast<double>(entries) * static_cast<double>(moves) * 1.2e-9;
}

absl::StatusOr<DistanceTable> BuildDistanceTable(const TablePlan& plan, const std::string& name,
                                                 uint64_t most_bytes,
                                                 const BuildResources& resources) {
  std::vector<absl::StatusOr<PatternList>> lists(2);
  ForEachSlice(2, 1, plan.tail_patterns > 4096 ? resources.threads : 1,
               [&](size_t part, size_t /*end*/) {
                 lists[part] = PatternList::Of(plan, part == 0 ? plan.head : plan.tail, resources);
               });
  for (const auto& list : lists) TAQUIN_RETURN_IF_ERROR(list.status());
  const HeadClasses classes(plan, *lists[0]);
  TablePlan exact = plan;
  std::tie(exact.head_patterns, exact.tail_patterns) =
      std::pair(lists[0]->size(), lists[1]->size());
  if (DistanceTable::BytesFor(exact, classes.firsts.size()) > most_bytes)
    return absl::OutOfRangeError("its classes are more than they seemed");
  DistanceTable table(std::move(exact), classes.firsts.size());
  table.name = name;
  std::ranges::copy(lists[0]->pilots(), table.head_pilots.begin());
  std::ranges::copy(lists[1]->pilots(), table.tail_pilots.begin());
  std::ranges::copy(classes.of_slot, table.classes.begin());
  const auto fill = [&](auto filler) {
    filler.MapMoves(*lists[0], *lists[1]);
    lists.clear();
    return filler.Fill(name);
  };
  TAQUIN_RETURN_IF_ERROR(plan.bits == 2   ? fill(LevelFiller<2>(table, classes, resources))
                         : plan.bits == 4 ? fill(LevelFiller<4>(table, classes, resources))
                                          : fill(LevelFiller<8>(table, classes, resources)));
  return table;
}

}  // namespace taquin
