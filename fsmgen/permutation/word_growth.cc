#include "fsmgen/permutation/word_growth.h"

#include <absl/container/flat_hash_set.h>

#include <cmath>

#include "engine/fsm/word.h"

namespace taquin {

WordGrowth::WordGrowth(const MoveSet& moves, Rule rule)
    : longest_(Alphabet(moves.size()).longest()) {
  constexpr size_t kMostChildren = 20'000;
  std::vector<Permutation> layer = {IdentityOn(moves.points())};
  absl::flat_hash_set<Permutation> seen = {layer[0]};
  while (std::ssize(layers_) <= longest_ && layer.size() * moves.size() <= kMostChildren) {
    for (const Permutation& parent : std::exchange(layer, {})) {
      for (const Permutation& move : moves.moves()) {
        if (const auto [child, is_new] = seen.insert(Permuted(parent, move)); is_new)
          layer.push_back(*child);
      }
    }
    factor_ = static_cast<double>(layer.size()) / layers_.back();
    layers_.push_back(static_cast<double>(layer.size()));
    if (layer.empty()) longest_ = static_cast<int>(layers_.size()) - 1;
  }
  // The other criteria keep many words for one position.
  if (rule != Rule::kShortlex)
    std::tie(layers_, factor_) = std::pair(std::vector{1.0}, std::max(2, moves.size() - 1));
}

double WordGrowth::WordsUpTo(int depth) const {
  double words = 0;
  for (int length = 0; length <= depth; ++length) {
    const int beyond = length + 1 - static_cast<int>(layers_.size());
    words += beyond <= 0 ? layers_[length] : layers_.back() * std::pow(factor_, beyond);
  }
  return words;
}

int WordGrowth::DepthWithin(double words) const {
  int depth = 2;
  while (depth < longest_ && WordsUpTo(depth + 1) <= words) ++depth;
  return depth;
}

}  // namespace taquin
