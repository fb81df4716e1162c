#include "engine/permutation/patterns/binary_abstractions.h"

#include <absl/container/flat_hash_set.h>

#include <bitset>

namespace taquin {
namespace {

using Orbits = std::vector<uint8_t>;  // the least point of each point's
using ValueSet = std::bitset<kMaxPoints>;

Orbits WithGenerator(Orbits orbits, const Permutation& generator) {
  for (size_t point = 0; point < orbits.size(); ++point) {
    const auto [low, high] = std::minmax({orbits[point], orbits[generator[point]]});
    if (low != high) std::ranges::replace(orbits, high, low);
  }
  return orbits;
}

// Breadth first, so those of few generators come first.
std::vector<Orbits> OrbitsOfSubgroups(const PuzzleModel& model, size_t most) {
  std::vector<Permutation> generators = model.moves;
  for (const Permutation& move : model.moves) generators.push_back(Permuted(move, move));
  std::vector<Orbits> all = {IdentityOn(model.points())};
  absl::flat_hash_set<Orbits> seen = {all[0]};
  std::erase_if(generators, [&, cyclic = seen](const Permutation& generator) mutable {
    return !cyclic.insert(WithGenerator(all[0], generator)).second;
  });
  for (size_t index = 0; index < all.size() && all.size() < most; ++index) {
    for (const Permutation& generator : generators) {
      if (Orbits next = WithGenerator(all[index], generator); seen.insert(next).second)
        all.push_back(std::move(next));
    }
  }
  return all;
}

std::vector<ValueSet> SetsOfValues(const PuzzleModel& model,
                                   const std::optional<DomainAbstraction>& limit,
                                   size_t subgroups) {
  const DomainAbstraction finest = limit.value_or(IdentityOn(model.values));
  std::vector<ValueSet> of_colour(1 + std::ranges::max(finest));
  for (int value = 0; value < model.values; ++value) of_colour[finest[value]][value] = true;
  std::vector<ValueSet> sets = of_colour;
  absl::flat_hash_set<ValueSet, std::hash<ValueSet>> seen(sets.begin(), sets.end());
  const Orbits whole = OrbitsOf(model.moves, model.points());
  for (const Orbits& orbits : OrbitsOfSubgroups(model, subgroups)) {
    // Each orbit, and then all that is moved within each orbit of the whole puzzle.
    std::vector<ValueSet> found(2 * orbits.size());
    for (size_t point = 0; point < orbits.size(); ++point) {
      if (orbits[point] == point) continue;
      const ValueSet both = of_colour[finest[model.goals[0][point]]] |
                            of_colour[finest[model.goals[0][orbits[point]]]];
      found[orbits[point]] |= both;
      found[orbits.size() + whole[point]] |= both;
    }
    for (const ValueSet& set : found) {
      if (set.any() && seen.insert(set).second) sets.push_back(set);
    }
  }
  return sets;
}

}  // namespace

std::vector<DomainAbstraction> FindBinaryAbstractions(const PuzzleModel& model,
                                                      std::span<const PuzzleSymmetry> symmetries,
                                                      const std::optional<DomainAbstraction>& limit,
                                                      size_t subgroups) {
  std::vector<std::pair<size_t, DomainAbstraction>> binaries;  // with their numbers of images
  absl::flat_hash_set<ValueSet, std::hash<ValueSet>> seen;
  const size_t singles = limit ? 1 + std::ranges::max(*limit) : model.values;
  for (size_t index = 0; const ValueSet& set : SetsOfValues(model, limit, subgroups)) {
    const bool is_single = index++ < singles;
    if (seen.contains(set) || binaries.size() > singles + subgroups) continue;
    std::vector<int> members(model.values);
    for (int value = 0; value < model.values; ++value) members[value] = set[value] ? 1 : 0;
    absl::flat_hash_set<ValueSet, std::hash<ValueSet>> images;
    for (const PuzzleSymmetry& symmetry : symmetries) {
      ValueSet image;
      for (int value = 0; value < model.values; ++value) image[value] = set[symmetry.values[value]];
      images.insert(image);
    }
    seen.insert(images.begin(), images.end());
    binaries.emplace_back(is_single ? 0 : images.size(), AbstractionOf(members));
  }
  std::ranges::stable_sort(binaries, {}, &std::pair<size_t, DomainAbstraction>::first);
  std::vector<DomainAbstraction> value_maps;
  value_maps.reserve(binaries.size());
  for (auto& [images, value_map] : binaries) value_maps.push_back(std::move(value_map));
  return value_maps;
}

}  // namespace taquin
