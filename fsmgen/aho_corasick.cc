#include "fsmgen/aho_corasick.h"

#include <algorithm>
#include <bit>

namespace taquin {
namespace {

// Words come in runs of one length, each sorted, so merging runs is cheaper than sorting.
HugeArray<Word> InDictionaryOrder(std::span<const Word> words) {
  HugeArray<Word> sorted(words.size());
  std::copy(words.begin(), words.end(), sorted.begin());
  const auto earlier = [](Word a, Word b) { return a.LeftAligned() < b.LeftAligned(); };
  for (Word* merged = sorted.begin(); merged != sorted.end();) {
    Word* run_end = std::is_sorted_until(merged, sorted.end(), earlier);
    std::inplace_merge(sorted.begin(), merged, run_end, earlier);
    merged = run_end;
  }
  return sorted;
}

uint64_t CountPrefixes(std::span<const Word> dictionary, const Alphabet& alphabet) {
  uint64_t prefixes = 1;
  for (size_t i = 0; i < dictionary.size(); ++i) {
    const int shared =
        i == 0 ? 0
               : std::countl_zero(dictionary[i].LeftAligned() ^ dictionary[i - 1].LeftAligned()) /
                     alphabet.bits();
    prefixes += alphabet.LengthOf(dictionary[i]) - 1 - shared;
  }
  return prefixes;
}

}  // namespace

void MarkAllowedMoves(StateTable& table, int moves) {
  if (moves != Machine::kMoveBits) return;
  HugeArray<uint8_t> allowed(table.size() / 4);
  for (size_t edge = 0; edge < table.size(); ++edge) {
    allowed[edge / 4] |= (table[edge] != Machine::kReject ? 1U : 0U) << (edge % 4);
  }
  for (Machine::State& state : table) state &= ~0b1111U | allowed[Machine::RowOf(state)];
}

uint64_t CountStates(std::span<const Word> words, const Alphabet& alphabet) {
  return CountPrefixes(InDictionaryOrder(words).span(), alphabet);
}

// One level of the trie at a time. A state's row starts as a copy of its failure state's row, and
// the entry that a new child overwrites is that child's failure state, so no links are stored.
StateTable BuildAutomaton(std::span<const Word> words, const Alphabet& alphabet) {
  const size_t moves = alphabet.moves();
  HugeArray<Word> unfinished = InDictionaryOrder(words);
  StateTable table(CountPrefixes(unfinished.span(), alphabet) * moves);
  HugeArray<uint32_t> row_of_prefix(words.size());
  std::fill_n(table.begin(), moves, Machine::Live(0));
  uint32_t rows = 1;
  size_t count = words.size();
  for (int depth = 0; count > 0; ++depth) {
    const uint32_t first_new = rows;
    size_t kept = 0;
    for (size_t i = 0; i < count; ++i) {
      const Word word = unfinished[i];
      Machine::State& edge = table[row_of_prefix[i] * moves + alphabet.At(word, depth)];
      if (alphabet.HasLength(word, depth + 1)) {
        edge = Machine::kReject;
        continue;
      }
      if (Machine::RowOf(edge) < first_new) {
        table[rows * moves] = edge;
        edge = Machine::Live(rows++);
      }
      unfinished[kept] = word;
      row_of_prefix[kept++] = Machine::RowOf(edge);
    }
    count = kept;
    for (size_t row = first_new; row < rows; ++row) {
      const size_t failure = Machine::RowOf(table[row * moves]);
      std::copy_n(&table[failure * moves], moves, &table[row * moves]);
    }
  }
  MarkAllowedMoves(table, alphabet.moves());
  return table;
}

}  // namespace taquin
