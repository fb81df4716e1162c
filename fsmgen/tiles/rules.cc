#include "fsmgen/tiles/rules.h"

#include <algorithm>
#include <numeric>

#include "engine/base/mix.h"
#include "engine/base/prefetch.h"
#include "fsmgen/tiles/box.h"

namespace taquin {
namespace {

// Most words have no equivalent. A filter with two bits a slot, "seen" and "seen again", drops most
// such words far faster than sorting does, and never drops a word that shares its hash.
std::span<HashedWord> DropMostLoners(std::span<HashedWord> words, uint64_t salt) {
  HugeArray<uint64_t> marks(words.size() * kRuleBytesPerWord / sizeof(uint64_t) + 1);
  const auto slot_of = [&](size_t index) {
    return ScaleHash(words[index].effect * salt, marks.size() * 32);
  };
  const auto for_each_mark = [&](const auto& use) {
    for (size_t i = 0; i < words.size(); ++i) {
      if (i + 32 < words.size()) PrefetchLine(&marks[slot_of(i + 32) / 32]);
      const uint64_t slot = slot_of(i);
      use(i, marks[slot / 32], uint64_t{1} << (slot % 32 * 2));
    }
  };
  for_each_mark([](size_t, uint64_t& mark, uint64_t seen) { mark |= seen | (mark & seen) << 1; });
  size_t kept = 0;
  for_each_mark([&](size_t i, const uint64_t& mark, uint64_t seen) {
    words[kept] = words[i];
    kept += (mark & seen << 1) != 0 ? 1 : 0;
  });
  return words.first(kept);
}

// Plays `word` and then `other` backwards inside the box, which holds both.
bool HaveSameEffect(Word word, Word other, const Box& box) {
  const Size size = box.size();
  std::array<uint8_t, kMaxCells> tiles{};
  std::iota(tiles.begin(), tiles.begin() + size.cells(), uint8_t{0});
  int blank = size.CellAt(-box.left, -box.top);
  const auto play = [&](Move move) {
    const int next = blank + ColumnStep(move) + RowStep(move) * size.width;
    std::swap(tiles[blank], tiles[next]);
    blank = next;
  };
  for (int i = 0; i < word.length(); ++i) play(word[i]);
  for (int i = other.length() - 1; i >= 0; --i) play(Inverse(other[i]));
  return std::is_sorted(tiles.begin(), tiles.begin() + size.cells());
}

bool ComesEarlier(Word a, Word b, const MoveOrder& order) {
  int i = 0;
  while (a[i] == b[i]) ++i;
  return std::find(order.begin(), order.end(), a[i]) < std::find(order.begin(), order.end(), b[i]);
}

struct BoxedWord {
  Word word;
  Box box;
};

// Whether `rival`, if equivalent, replaces `word`, which is at least as long.
bool Beats(const BoxedWord& rival, const BoxedWord& word, const MachineSpec& spec) {
  if (rival.word == word.word || !rival.box.Inside(word.box)) return false;
  if (rival.word.length() < word.word.length()) return true;
  if (spec.rule == Rule::kKeepShortest) return false;
  if (spec.rule == Rule::kTightest && rival.box != word.box) return true;
  return ComesEarlier(rival.word, word.word, spec.order);
}

}  // namespace

void FindBeatenWords(const MachineSpec& spec, int length, std::span<HashedWord> words,
                     std::vector<Word>& forbidden) {
  words = DropMostLoners(DropMostLoners(words, Mix(1) | 1), Mix(2) | 1);
  std::sort(words.begin(), words.end(),
            [](const HashedWord& a, const HashedWord& b) { return a.effect < b.effect; });
  std::vector<BoxedWord> group;
  for (size_t i = 0; i < words.size(); ++i) {
    group.push_back({words[i].word, Box::Of(words[i].word)});
    if (i + 1 < words.size() && words[i + 1].effect == words[i].effect) continue;
    for (const BoxedWord& word : group) {
      const auto replaces = [&](const BoxedWord& rival) {
        return Beats(rival, word, spec) && HaveSameEffect(word.word, rival.word, word.box);
      };
      if (word.word.length() == length && std::any_of(group.begin(), group.end(), replaces)) {
        forbidden.push_back(word.word);
      }
    }
    group.clear();
  }
}

}  // namespace taquin
