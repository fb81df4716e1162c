#include "engine/permutation/invariants.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <set>

#include "engine/permutation/stabiliser_chain.h"

namespace taquin {
namespace {

class Invariants {
 public:
  Invariants(const PermutationPuzzle& puzzle, const Position& position)
      : puzzle_(puzzle), vocabulary_(VocabularyOf(puzzle)), position_(position) {}

  std::string Broken() const {
    if (IsOutOfOrbit()) return "a piece is where no move can take it, or turned as none can";
    for (const PieceSet& set : vocabulary_->sets) {
      const auto twists = [&](const Position& position) { return TwistsOf(set, position); };
      if (std::ranges::count(set.kinds, set.sides, &PieceKind::twists) == std::ssize(set.kinds) &&
          Separates(twists)) {
        return absl::StrCat("the ", set.sides == 2 ? "flips" : "twists", Of({set.name}),
                            " do not add up, and no move changes their sum");
      }
    }
    return BrokenParity();
  }

 private:
  static std::string Of(const std::vector<std::string>& sets) {
    return sets[0].empty() ? "" : " of " + absl::StrJoin(sets, " and ");
  }

  // Whether `measure` is invariant under the moves and tells the position from every goal. Requires
  // that a move add the same to the measure in every position.
  bool Separates(const auto& measure) const {
    const auto own = measure(position_);
    const auto is_kept = [&](const Permutation& move) {
      return measure(Permuted(position_, move)) == own;
    };
    return std::ranges::all_of(puzzle_.moves->moves(), is_kept) &&
           std::ranges::count(puzzle_.goals, own, measure) == 0;
  }

  bool IsOutOfOrbit() const {
    const std::vector<uint8_t> orbits = OrbitsOf(puzzle_.moves->moves(), position_.size());
    return Separates([&](const Position& position) {
      std::vector<int> pairs;
      for (size_t point = 0; point < orbits.size(); ++point)
        pairs.push_back(orbits[point] * kMaxPoints + position[point]);
      std::ranges::sort(pairs);
      return pairs;
    });
  }

  static int TwistsOf(const PieceSet& set, const Position& position) {
    int sum = 0;
    for (int slot = 0; slot < set.slots; ++slot) sum += set.At(position, slot).second;
    return sum % set.sides;
  }

  static std::vector<int> PiecesOf(const PieceSet& set, const Position& position) {
    std::vector<int> pieces(set.slots);
    for (int slot = 0; slot < set.slots; ++slot)
      pieces[slot] = set.At(position, slot).first->first_value;
    return pieces;
  }

  // Tests the permutation parity of each piece set, and of each two sets together. A set counts
  // only if its pieces all differ and stay within the set.
  std::string BrokenParity() const {
    const std::vector<PieceSet>& all = vocabulary_->sets;
    std::vector<const PieceSet*> sets;
    for (const PieceSet& set : all) {
      const std::vector<int> pieces = PiecesOf(set, position_);
      if (std::set(pieces.begin(), pieces.end()).size() == pieces.size() && set.slots > 1 &&
          std::ranges::count(all, set.name, &PieceSet::name) == 1)
        sets.push_back(&set);
    }
    for (size_t apart = 0; apart < sets.size(); ++apart) {
      for (size_t first = 0; first + apart < sets.size(); ++first) {
        const PieceSet& one = *sets[first];
        const PieceSet& other = *sets[first + apart];
        if (!Separates([&](const Position& position) {
              return IsOddOrder(PiecesOf(one, position)) !=
                     (apart > 0 && IsOddOrder(PiecesOf(other, position)));
            }))
          continue;
        return absl::StrCat("it takes an odd number of swaps",
                            apart > 0 ? Of({one.name, other.name}) : Of({one.name}),
                            ", and each move makes an even number");
      }
    }
    return "";
  }

  const PermutationPuzzle& puzzle_;
  std::shared_ptr<const Vocabulary> vocabulary_;
  const Position& position_;
};

}  // namespace

std::string WhyUnsolvable(const PermutationPuzzle& puzzle, const Position& position) {
  return Invariants(puzzle, position).Broken();
}

}  // namespace taquin
