#include "fsmgen/permutation/effect_table.h"

#include "engine/base/parallel.h"

namespace taquin {

EffectTable::EffectTable(const Shuffler& shuffler, const MoveSet& moves, int longest,
                         uint64_t words)
    : shuffler_(shuffler),
      alphabet_(moves.size()),
      identity_(shuffler.Padded(IdentityOn(moves.points()))),
      points_(moves.points()),
      word_mask_(UINT64_MAX >> (63 - alphabet_.bits() * longest)),
      slots_(BytesFor(words) / sizeof(uint64_t)) {}

absl::Status EffectTable::MakeResident(const BuildResources& resources) {
  constexpr size_t kPageSlots = 512;
  ForEachSlice(slots_.size(), 512 * kPageSlots, resources.threads, [&](size_t begin, size_t end) {
    if (resources.deadline.Passed()) return;
    for (size_t slot = begin; slot < end; slot += kPageSlots) slots_[slot] = 0;
  });
  return resources.deadline.Check();
}

bool EffectTable::DoTheSame(Word one, Word other) const {
  using Effects = std::array<std::array<uint8_t, kMaxPoints>, 2>;
  const auto replay = [&](Word word, Effects& room) {
    const uint8_t* effect = identity_.data();
    for (int left = alphabet_.LengthOf(word); left-- > 0;) {
      shuffler_.Children(effect, uint64_t{1} << alphabet_.FromEnd(word, left),
                         room[left % 2].data());
      effect = room[left % 2].data();
    }
    return effect;
  };
  std::array<Effects, 2> rooms;
  return std::memcmp(replay(one, rooms[0]), replay(other, rooms[1]), identity_.size()) == 0;
}

}  // namespace taquin
