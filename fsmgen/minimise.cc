#include "fsmgen/minimise.h"

#include <algorithm>

#include "engine/base/mix.h"
#include "engine/base/parallel.h"
#include "engine/base/prefetch.h"

namespace taquin {
namespace {

// After k rounds a row's hash stands for the continuations of up to k moves that it accepts. This
// is Moore's refinement without the numbering of classes in each round.
HugeArray<uint64_t> HashContinuations(const StateTable& table, const auto moves, int rounds,
                                      uint64_t salt, const BuildResources& resources) {
  const size_t rows = table.size() / moves;
  HugeArray<uint64_t> hashes(rows);
  HugeArray<uint64_t> refined(rows);
  for (int round = 1; round <= rounds && !resources.deadline.Passed(); ++round) {
    resources.reporter->Progress(absl::StrCat("minimising: round ", round, " of ", rounds));
    ForEachSlice(rows, 1 << 15, resources.threads, [&](size_t begin, size_t end) {
      if (resources.deadline.Passed()) return;
      for (size_t row = begin; row < end; ++row) {
        uint64_t hash = salt;
        for (size_t move = 0; move < moves; ++move) {
          const Machine::State ahead = table[std::min(row + 12, rows - 1) * moves + move];
          PrefetchLine(&hashes[Machine::RowOf(ahead)]);
          const Machine::State next = table[row * moves + move];
          const uint64_t live = next != Machine::kReject ? 1 : 0;
          hash += live * (hashes[Machine::RowOf(next)] + 1) * (Mix(move + 1) | 1);
        }
        refined[row] = Mix(hash);
      }
    });
    std::swap(hashes, refined);
  }
  return hashes;
}

// An open-addressing hash table of row numbers takes 8 bytes a row, where a general hash map would
// take 20 to 40.
HugeArray<uint32_t> FirstRowWithSameHash(const HugeArray<uint64_t>& hashes) {
  const size_t rows = hashes.size();
  HugeArray<uint32_t> slots(2 * rows);  // a row number plus one, or 0
  HugeArray<uint32_t> first(rows);
  for (uint32_t row = 0; row < rows; ++row) {
    PrefetchLine(&slots[ScaleHash(hashes[std::min<size_t>(row + 16, rows - 1)], slots.size())]);
    size_t slot = ScaleHash(hashes[row], slots.size());
    while (slots[slot] != 0 && hashes[slots[slot] - 1] != hashes[row]) {
      slot = slot + 1 == slots.size() ? 0 : slot + 1;
    }
    if (slots[slot] == 0) slots[slot] = row + 1;
    first[row] = slots[slot] - 1;
  }
  return first;
}

// Whether merged rows agree on every move, which makes the merge exact whatever the hashes did.
bool IsCongruence(const StateTable& table, size_t moves, const HugeArray<uint32_t>& first) {
  for (size_t row = 0; row < first.size(); ++row) {
    if (first[row] == row) continue;
    for (size_t move = 0; move < moves; ++move) {
      const Machine::State a = table[row * moves + move];
      const Machine::State b = table[first[row] * moves + move];
      if ((a == Machine::kReject) != (b == Machine::kReject) ||
          first[Machine::RowOf(a)] != first[Machine::RowOf(b)]) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

// An automaton of forbidden words remembers only its last `depth` moves, so `depth` rounds tell all
// inequivalent rows apart. The rule for commuting moves remembers longer, and may need more rounds.
absl::StatusOr<HugeArray<uint32_t>> FindEquivalentRows(const StateTable& table, int depth,
                                                       const BuildResources& resources, int moves) {
  for (int rounds = depth;; rounds = 2 * rounds + 1) {
    const auto hash = [&](auto count) {
      return HashContinuations(table, count, rounds, Mix(rounds + 1), resources);
    };
    // With the four moves of sliding tiles as a compile-time constant, the loop over moves unrolls.
    const HugeArray<uint64_t> hashes =
        moves == 4 ? hash(std::integral_constant<size_t, 4>()) : hash(static_cast<size_t>(moves));
    TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
    HugeArray<uint32_t> first = FirstRowWithSameHash(hashes);
    if (IsCongruence(table, moves, first)) return first;
  }
}

}  // namespace taquin
