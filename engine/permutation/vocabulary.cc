#include "engine/permutation/vocabulary.h"

#include <set>

namespace taquin {

std::pair<const PieceKind*, int> PieceSet::At(const Position& position, int slot) const {
  const int value = position[first + slot * sides];
  for (const PieceKind& kind : kinds) {
    const int twist = value - kind.first_value;
    if (twist >= 0 && twist < kind.twists) return {&kind, twist};
  }
  return {&kinds.front(), 0};
}

Turn Turn::Then(const Turn& next, int64_t exponent) const {
  return {Permuted(effect, PowerOf(next.effect, exponent)),
          Permuted(hold, PowerOf(next.hold, exponent))};
}

Vocabulary Vocabulary::OfPoints(const Position& goal, int counts_from) {
  PieceSet set = {"", static_cast<int>(goal.size()), 1, 0};
  for (const int value : std::set(goal.begin(), goal.end()))
    set.kinds.push_back({value, "", value, 1});
  return {.sets = {set}, .solved = goal, .counts_from = counts_from};
}

}  // namespace taquin
