#include "engine/permutation/patterns/domain_abstraction.h"

#include <bitset>
#include <set>

namespace taquin {

DomainAbstraction AbstractionOf(std::span<const int> numbers) {
  DomainAbstraction value_map;
  value_map.reserve(numbers.size());
  std::vector<int> seen;
  for (const int number : numbers) {
    value_map.push_back(std::ranges::find(seen, number) - seen.begin());
    if (value_map.back() == seen.size()) seen.push_back(number);
  }
  return value_map;
}

DomainAbstraction AbstractionOfPoints(const PuzzleModel& model, std::span<const int> numbers) {
  std::vector<int> colours(model.values, -1);
  std::vector<int> of_points(numbers.begin(), numbers.end());
  for (size_t point = 0; point < model.points(); ++point) {
    const int own = of_points[model.OriginOf(point)];
    const int earlier = std::exchange(colours[model.goals[0][point]], own);
    if (earlier < 0) continue;
    std::ranges::replace(colours, earlier, own);
    std::ranges::replace(of_points, earlier, own);
  }
  return AbstractionOf(colours);
}

DomainAbstraction Joined(const DomainAbstraction& one, const DomainAbstraction& other) {
  std::vector<int> pairs(one.size());
  for (size_t value = 0; value < one.size(); ++value)
    pairs[value] = one[value] * kMaxPoints + other[value];
  return AbstractionOf(pairs);
}

DomainAbstraction SeenThrough(const PuzzleSymmetry& symmetry, const DomainAbstraction& value_map) {
  const DomainAbstraction seen = Permuted(value_map, symmetry.values);
  return AbstractionOf(std::vector<int>(seen.begin(), seen.end()));
}

uint64_t IdleMoves(const PuzzleModel& model, const DomainAbstraction& value_map) {
  std::set<Position> patterns;
  for (const Position& goal : model.goals) patterns.insert(Permuted(value_map, goal));
  uint64_t idle = 0;
  for (size_t move = 0; move < model.moves.size(); ++move) {
    const auto stays = [&](const Position& pattern) {
      return patterns.contains(Permuted(pattern, model.moves[move]));
    };
    if (std::ranges::all_of(patterns, stays)) idle |= uint64_t{1} << move;
  }
  return idle;
}

Lanes::Lanes(std::span<const Permutation> puzzle_moves, std::span<const Position> goals,
             const DomainAbstraction& value_map)
    : lane_of(goals[0].size()), codes(value_map.size()) {
  const std::vector<uint8_t> orbits = OrbitsOf(puzzle_moves, lane_of.size());
  std::bitset<kMaxPoints> varies;
  for (const Position& goal : goals) {
    for (size_t point = 0; point < orbits.size(); ++point) {
      if (value_map[goal[point]] != value_map[goals[0][orbits[point]]])
        varies[orbits[point]] = true;
    }
  }
  for (size_t point = 0; point < orbits.size(); ++point) {
    lane_of[point] = points.size();
    if (varies[orbits[point]]) points.push_back(point);
  }
  std::vector<uint8_t> colours;
  for (const Position& goal : goals) {
    for (const uint8_t value : Permuted(goal, points)) {
      codes[value] = std::ranges::find(colours, value_map[value]) - colours.begin();
      if (codes[value] < colours.size()) continue;
      colours.push_back(value_map[value]);
      samples.push_back(value);
    }
  }
}

PuzzleSymmetry Lanes::Restricted(const PuzzleSymmetry& symmetry) const {
  return {Restricted(symmetry.points), Permuted(codes, Permuted(symmetry.values, samples))};
}

}  // namespace taquin
