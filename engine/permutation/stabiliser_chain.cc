#include "engine/permutation/stabiliser_chain.h"

#include <algorithm>
#include <random>

namespace taquin {

StabiliserChain::StabiliserChain(std::span<const Permutation> generators, const Permutation& base,
                                 const Deadline& deadline)
    : deadline_(deadline) {
  const Permutation identity = IdentityOn(base.size());
  for (const uint8_t point : base) {
    Level& level = levels_.emplace_back(Level{point, {identity}, {}, {identity}});
    level.step_from.fill(-1);
    level.step_from[point] = 0;
  }
  const std::vector<uint8_t> orbits = OrbitsOf(generators, base.size());
  for (auto point = base.begin(); point != base.end(); ++point)
    most_steps_.push_back(std::count_if(
        point, base.end(), [&](uint8_t later) { return orbits[later] == orbits[*point]; }));
  // Even permutations cannot swap the last two points that move.
  if (const auto last = std::find(most_steps_.rbegin(), most_steps_.rend(), 2);
      last != most_steps_.rend() && std::ranges::none_of(generators, IsOddOrder<uint8_t>))
    *last = 1;
  // A few long products generate most of the group, and the work grows with the generators in use.
  std::vector<Permutation> all;
  std::mt19937_64 random(1);
  for (Permutation product = identity; all.size() < 3 && generators.size() > 3;) {
    for (size_t step = 0; step < 20 * generators.size() + all.size(); ++step)
      product = Permuted(product, generators[random() % generators.size()]);
    all.push_back(product);
  }
  all.insert(all.end(), generators.begin(), generators.end());
  for (const Permutation& generator : all) {
    if (!Contains(generator)) Add(0, generator);
  }
  std::erase_if(levels_, [](const Level& level) { return level.steps.size() == 1; });
}

bool StabiliserChain::Sifts(size_t first, Permutation& element) const {
  for (const Level& level : std::span(levels_).subspan(first)) {
    const int step = level.step_from[element[level.base]];
    if (step < 0) return false;
    if (step == 0) continue;
    const uint8_t* const inverse = level.inverse_steps[step].data();
    for (uint8_t& point : element) point = inverse[point];
  }
  return std::ranges::is_sorted(element);
}

bool StabiliserChain::AreFull(size_t first) const {
  for (size_t index = first; index < levels_.size(); ++index) {
    if (levels_[index].steps.size() < most_steps_[index]) return false;
  }
  return true;
}

// Each product of a generator and a step is a new step, or else gives a Schreier generator, an
// element of the next level's group.
void StabiliserChain::Add(size_t index, const Permutation& generator) {
  Level& level = levels_[index];
  const size_t old_steps = level.steps.size();
  level.generators.push_back(generator);
  std::vector<std::pair<size_t, size_t>> repeats;
  for (size_t step = 0; step < level.steps.size(); ++step) {
    for (size_t each = step < old_steps ? level.generators.size() - 1 : 0;
         each < level.generators.size(); ++each) {
      int16_t& known = level.step_from[level.generators[each][level.steps[step][level.base]]];
      if (known >= 0) {
        repeats.emplace_back(each, step);
        continue;
      }
      known = static_cast<int16_t>(level.steps.size());
      level.steps.push_back(Permuted(level.generators[each], level.steps[step]));
      level.inverse_steps.push_back(Inverted(level.steps.back()));
    }
  }
  // The last repeats are the longest products, and so generate the most.
  for (; !repeats.empty() && !AreFull(index + 1); repeats.pop_back()) {
    if (!is_complete_ || (repeats.size() % 64 == 0 && deadline_.Passed())) {
      is_complete_ = false;
      return;
    }
    const auto [each, step] = repeats.back();
    const Permutation product = Permuted(level.generators[each], level.steps[step]);
    const Permutation next =
        Permuted(level.inverse_steps[level.step_from[product[level.base]]], product);
    if (Permutation rest = next; !Sifts(index + 1, rest)) Add(index + 1, next);
  }
}

std::vector<uint8_t> OrbitsOf(std::span<const Permutation> generators, size_t points) {
  std::vector<uint8_t> orbits = IdentityOn(points);
  std::vector<bool> seen(points);
  for (size_t first = 0; first < points; ++first) {
    if (seen[first]) continue;
    seen[first] = true;
    for (std::vector<uint8_t> open = {orbits[first]}; !open.empty();) {
      const uint8_t point = open.back();
      open.pop_back();
      orbits[point] = first;
      for (const Permutation& generator : generators) {
        if (!seen[generator[point]]) open.push_back(generator[point]);
        seen[generator[point]] = true;
      }
    }
  }
  return orbits;
}

}  // namespace taquin
