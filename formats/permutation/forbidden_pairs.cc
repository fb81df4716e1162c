#include "formats/permutation/forbidden_pairs.h"

#include <set>

#include "engine/base/units.h"

namespace taquin {

absl::Status CheckForbiddenPairs(const std::vector<PuzzleDefinition::ForbiddenPair>& pairs,
                                 const MoveSet& moves, const Vocabulary& vocabulary) {
  struct PairEffect {
    const PuzzleDefinition::ForbiddenPair* pair;
    Permutation first;
    Permutation effect;
  };
  std::vector<PairEffect> words;
  for (const PuzzleDefinition::ForbiddenPair& pair : pairs) {
    std::vector<Permutation> both;
    for (const std::string& name : {pair.first, pair.second}) {
      const std::optional<NamedPower> power = vocabulary.names.Find(name);
      if (!power) return BadInput(pair.place, ": ", Quoted(name), " is no move");
      both.push_back(PowerOf(vocabulary.turns[power->index].effect, power->exponent));
    }
    if (std::ranges::count(moves.moves(), both[0]) > 0 &&
        std::ranges::count(moves.moves(), both[1]) > 0)
      words.push_back({&pair, both[0], Permuted(both[0], both[1])});
  }
  // Builds a move order greedily, from the least move up. A move may come next once each forbidden
  // pair that starts with it has the effect of a shorter move string, or of a pair that starts with
  // an earlier move.
  std::vector<Permutation> unplaced = moves.moves();
  std::set<Permutation> lower(unplaced.begin(), unplaced.end());
  lower.insert(IdentityOn(moves.points()));
  while (std::erase_if(words, [&](const PairEffect& word) { return lower.contains(word.effect); }),
         !words.empty()) {
    const auto next = std::ranges::find_if(unplaced, [&](const Permutation& move) {
      return std::ranges::count(words, move, &PairEffect::first) == 0;
    });
    if (next == unplaced.end()) {
      const auto& [place, first, second] = *words[0].pair;
      return BadInput(place, " forbids ", first, " ", second,
                      ", which may make a solution longer, and the search cannot keep that");
    }
    for (const Permutation& second : moves.moves()) lower.insert(Permuted(*next, second));
    unplaced.erase(next);
  }
  return absl::OkStatus();
}

}  // namespace taquin
