#pragma once

#include <atomic>

#include "engine/base/mix.h"
#include "engine/base/prefetch.h"
#include "engine/base/resources.h"
#include "engine/fsm/word.h"
#include "engine/permutation/position_hash.h"
#include "engine/permutation/shuffler.h"

namespace taquin {

// A lock-free hash table from an *effect* (the permutation that a word makes) to the least word
// offered with that effect. An entry packs the word with as much of the hash as fits; where those
// bits match, both words are replayed. The hash table never grows: the caller must store at most
// about `words` effects, by words of at most `longest` moves.
class EffectTable {
 public:
  static size_t BytesFor(uint64_t words) { return (words + words / 3 + 1024) * sizeof(uint64_t); }

  EffectTable(const Shuffler& shuffler, const MoveSet& moves, int longest, uint64_t words);

  // Touches every page now. Left to the first offers, the page faults take seconds in which the
  // deadline is not checked.
  absl::Status MakeResident(const BuildResources& resources);

  // `effect` must be a padded position that the shuffler has made from the identity.
  uint64_t HashOf(const uint8_t* effect) const { return Mix(HashOfPoints(effect, points_)); }
  void Prefetch(uint64_t hash) const {
    PrefetchToWrite<CacheLevel::kSecond>(&slots_[SlotOf(hash)]);
  }

  // If the effect is known, keeps the lesser of its two words and returns the greater. Otherwise
  // stores the word, unless `only_asks`, and returns nothing.
  std::optional<Word> Offer(Word word, uint64_t hash, bool only_asks = false) {
    const uint64_t entry = (std::rotl(hash, 32) & ~word_mask_) | word.bits();
    for (size_t index = SlotOf(hash);; index = index + 1 == slots_.size() ? 0 : index + 1) {
      const std::atomic_ref slot(slots_[index]);
      uint64_t held = slot.load(std::memory_order_relaxed);
      if (held == 0 &&
          (only_asks || slot.compare_exchange_strong(held, entry, std::memory_order_relaxed)))
        return std::nullopt;
      if ((held ^ entry) > word_mask_ || !DoTheSame(word, Word::OfBits(held & word_mask_)))
        continue;
      while (entry < held && !slot.compare_exchange_weak(held, entry, std::memory_order_relaxed)) {
      }
      return Word::OfBits(std::max(held, entry) & word_mask_);
    }
  }

 private:
  size_t SlotOf(uint64_t hash) const { return ScaleHash(hash, slots_.size()); }
  bool DoTheSame(Word one, Word other) const;

  const Shuffler& shuffler_;
  Alphabet alphabet_;
  Position identity_;
  size_t points_;
  uint64_t word_mask_;
  HugeArray<uint64_t> slots_;
};

}  // namespace taquin
