#include "engine/permutation/position_space.h"

#include <algorithm>
#include <numeric>

namespace taquin {
namespace {

// A number of any size: its decimal digits, the lowest first.
using Digits = std::vector<int>;

void Carry(Digits& number) {
  for (size_t place = 0; place < number.size(); ++place) {
    if (number[place] < 10) continue;
    if (place + 1 == number.size()) number.push_back(0);
    number[place + 1] += number[place] / 10;
    number[place] %= 10;
  }
}

// Multiplies by times / over. The result must be an integer.
void Scale(Digits& number, int times, int over) {
  for (int& digit : number) digit *= times;
  Carry(number);
  int rest = 0;
  for (auto digit = number.rbegin(); digit != number.rend(); ++digit) {
    rest = 10 * rest + *digit;
    *digit = rest / over;
    rest %= over;
  }
  while (number.back() == 0) number.pop_back();
}

// The base of the stabiliser chain. Points with the rarest values come first, since they leave the
// fewest choices.
Permutation BaseFor(const Position& goal) {
  Permutation base = IdentityOn(goal.size());
  std::ranges::stable_sort(base, {},
                           [&](uint8_t point) { return std::ranges::count(goal, goal[point]); });
  return base;
}

// A hash of the values in each orbit. A collision is rare, and costs only time.
uint64_t OrbitSignature(const Position& position, const std::vector<uint8_t>& orbits) {
  uint64_t sum = 0;
  for (size_t point = 0; point < position.size(); ++point) {
    const uint64_t mixed = (orbits[point] * 256U + position[point] + 1) * 0x9e3779b97f4a7c15;
    sum += (mixed ^ mixed >> 29) * (mixed | 1);
  }
  return sum;
}

Permutation ProductOf(Permutation first, const std::vector<const Permutation*>& last_first) {
  for (auto step = last_first.rbegin(); step != last_first.rend(); ++step)
    first = Permuted(first, **step);
  return first;
}

}  // namespace

PositionSpace::PositionSpace(std::span<const Permutation> moves, const Position& goal,
                             int64_t effort, const Deadline& deadline)
    : chain_(moves, BaseFor(goal), deadline), effort_(effort) {
  for (const StabiliserChain::Level& level : chain_.levels())
    orbits_.push_back(OrbitsOf(level.generators, goal.size()));
}

bool PositionSpace::Transports(size_t index, const Position& from, Quest& quest) const {
  if (from == quest.to) return true;
  if (index == orbits_.size() || --quest.effort < 0 ||
      OrbitSignature(from, orbits_[index]) != OrbitSignature(quest.to, orbits_[index]))
    return false;
  const StabiliserChain::Level& level = chain_.levels()[index];
  const auto taken = std::ranges::find_if(level.steps, [&](const Permutation& step) {
    return from[step[level.base]] == quest.to[level.base] && quest.effort >= 0 &&
           Transports(index + 1, Permuted(from, step), quest);
  });
  if (taken != level.steps.end()) quest.steps.push_back(&*taken);
  return taken != level.steps.end();
}

std::optional<bool> PositionSpace::Joins(const Position& position,
                                         std::span<const Position> goals) const {
  std::optional<bool> answer = chain_.is_complete() ? std::optional(false) : std::nullopt;
  for (const Position& goal : goals) {
    Quest quest = {position, effort_};
    if (Transports(0, goal, quest)) return true;
    if (quest.effort < 0) answer.reset();
  }
  return answer;
}

std::optional<Permutation> PositionSpace::ProductBetween(const Position& goal,
                                                         const Position& position) const {
  Quest quest = {position, INT64_MAX};
  if (!Transports(0, goal, quest)) return std::nullopt;
  return ProductOf(IdentityOn(goal.size()), quest.steps);
}

std::vector<Permutation> PositionSpace::IdleSteps(size_t index, Quest& quest) const {
  const StabiliserChain::Level& level = chain_.levels()[index];
  std::vector<Permutation> products;
  for (const Permutation& step : level.steps) {
    if (quest.to[step[level.base]] == quest.to[level.base] &&
        Transports(index + 1, Permuted(quest.to, step), quest))
      products.push_back(ProductOf(step, std::exchange(quest.steps, {})));
  }
  return products;
}

std::optional<std::vector<Permutation>> PositionSpace::Stabiliser(const Position& goal) const {
  std::vector<Permutation> generators;
  Quest quest = {goal, effort_};
  for (size_t index = orbits_.size(); index-- > 0 && quest.effort >= 0;)
    std::ranges::move(IdleSteps(index, quest), std::back_inserter(generators));
  return quest.effort >= 0 ? std::optional(std::move(generators)) : std::nullopt;
}

// Orbit-stabiliser theorem: a goal has as many positions as the group has elements, divided by the
// number of elements that fix the goal.
std::optional<PositionSpace::Census> PositionSpace::Count(std::span<const Position> goals) const {
  Census census;
  Digits total;
  std::vector<Digits> counts;
  for (const Position& goal : goals) {
    const std::optional<bool> is_counted = Joins(goal, census.goals);
    if (!is_counted) return std::nullopt;
    if (*is_counted) continue;
    Digits count = {1};
    Quest quest = {goal, 10 * effort_};
    for (size_t index = orbits_.size(); index-- > 0;) {
      const size_t idle = IdleSteps(index, quest).size();
      if (quest.effort < 0) return std::nullopt;
      Scale(count, static_cast<int>(chain_.levels()[index].steps.size()), static_cast<int>(idle));
    }
    total.resize(std::max(total.size(), count.size()));
    std::ranges::transform(count, total, total.begin(), std::plus());
    Carry(total);
    census.goals.push_back(goal);
    counts.push_back(std::move(count));
  }
  for (auto digit = total.rbegin(); digit != total.rend(); ++digit)
    census.count += static_cast<char>('0' + *digit);
  // Scales a count by the power of ten that puts the total below 1, so that no double overflows.
  const auto fraction = [&](Digits number) {
    number.resize(total.size());
    return std::accumulate(number.begin(), number.end(), 0.0,
                           [](double sum, int digit) { return (sum + digit) / 10; });
  };
  for (const Digits& count : counts) census.shares.push_back(fraction(count) / fraction(total));
  return census;
}

Position PositionSpace::Uniform(const Position& goal, std::mt19937_64& random) const {
  Position position = goal;
  for (const StabiliserChain::Level& level : chain_.levels())
    position = Permuted(position, level.steps[random() % level.steps.size()]);
  return position;
}

}  // namespace taquin
