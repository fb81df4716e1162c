#include "engine/permutation/patterns/model.h"

#include <map>
#include <set>

#include "engine/storage/checked_file.h"

namespace taquin {
namespace {

bool IsOddOn(const std::vector<uint8_t>& points, const Position& position) {
  return IsOddOrder(Permuted(position, points));
}

size_t KindsByOrbit(const std::vector<uint8_t>& orbits, std::span<const Position> positions) {
  std::set<std::pair<uint8_t, uint8_t>> kinds;
  for (const Position& position : positions) {
    for (size_t point = 0; point < orbits.size(); ++point)
      kinds.emplace(orbits[point], position[point]);
  }
  return kinds.size();
}

}  // namespace

PuzzleModel::PuzzleModel(const PermutationPuzzle& puzzle, bool refine)
    : first_goal_(puzzle.goals.front()) {
  const std::vector<uint8_t> orbits = OrbitsOf(puzzle.moves->moves(), first_goal_.size());
  std::vector<Position> all_goals = puzzle.goals;
  if (const size_t kinds = KindsByOrbit(orbits, {&first_goal_, 1});
      refine && kinds < orbits.size()) {
    refined_goal_ = Refined(puzzle);
    if (refined_goal_.empty() || KindsByOrbit(orbits, {&refined_goal_, 1}) == kinds) space_.reset();
    for (Position& goal : all_goals) {
      if (space_) goal = Permuted(refined_goal_, space_->ProductBetween(first_goal_, goal).value());
    }
  }
  ChoosePoints(orbits, all_goals);
  NumberValues(orbits, all_goals);
  Permutation index_of(orbits.size());
  for (size_t point = 0; point < points(); ++point) index_of[origins_[point]] = point;
  for (const Permutation& move : puzzle.moves->moves()) {
    moves.push_back(Permuted(index_of, Permuted(move, origins_)));
    if (!std::ranges::is_sorted(moves.back())) live_moves |= uint64_t{1} << (moves.size() - 1);
  }
  puzzle_hash = puzzle.Hash();
  if (refine && goals.size() > 1) FindGoalsApart();
  FindInverses();
  FindParity();
  std::vector<uint8_t> all = {static_cast<uint8_t>(points()), static_cast<uint8_t>(moves.size())};
  for (const auto* list : {&moves, &goals}) {
    for (const Position& each : *list) all.insert(all.end(), each.begin(), each.end());
  }
  fingerprint = HashBytes(std::as_bytes(std::span(all)));
}

// Labels each point by its orbit under the stabiliser of the first goal. Empty if the stabiliser is
// not known, or if some goal is not known to be reachable from the first.
Position PuzzleModel::Refined(const PermutationPuzzle& puzzle) {
  space_.emplace(puzzle);
  for (const Position& goal : puzzle.goals) {
    if (space_->Joins(goal, {&first_goal_, 1}) != true) return {};
  }
  const auto idle = space_->Stabiliser(first_goal_);
  return idle ? OrbitsOf(*idle, first_goal_.size()) : Position();
}

void PuzzleModel::FindGoalsApart() {
  constexpr size_t kMostApart = 8;  // Beyond that, the builder's own limit bounds the memory.
  constexpr int64_t kEffort = 2000;
  const PositionSpace space(moves, goals[0], kEffort);
  std::vector<Position> known = {goals[0]};
  for (size_t goal = 1; goal < goals.size() && goals_apart.size() < kMostApart; ++goal) {
    if (space.Joins(goals[goal], known) == true) continue;
    known.push_back(goals[goal]);
    goals_apart.push_back(goal);
  }
}

// Keeps the points of the visible orbits, sorted by orbit size. Orbits that a symmetry can exchange
// have one size, and so lie together.
void PuzzleModel::ChoosePoints(const std::vector<uint8_t>& orbits,
                               const std::vector<Position>& all_goals) {
  std::set<uint8_t> visible;
  for (const Position& goal : all_goals) {
    for (size_t point = 0; point < orbits.size(); ++point) {
      if (goal[point] != all_goals[0][orbits[point]]) visible.insert(orbits[point]);
    }
  }
  if (visible.empty()) visible.insert(0);
  for (size_t point = 0; point < orbits.size(); ++point) {
    if (visible.contains(orbits[point])) origins_.push_back(point);
  }
  std::ranges::stable_sort(origins_, {}, [&](uint8_t point) {
    return std::pair(std::ranges::count(orbits, orbits[point]), orbits[point]);
  });
}

void PuzzleModel::NumberValues(const std::vector<uint8_t>& orbits,
                               const std::vector<Position>& all_goals) {
  const bool by_orbit = KindsByOrbit(orbits, all_goals) <= kMaxPoints;
  std::map<std::pair<int, int>, uint8_t> numbers;
  for (const Position& goal : all_goals) {
    Position lifted;
    for (const uint8_t point : origins_)
      lifted.push_back(
          numbers.try_emplace({by_orbit ? orbits[point] : 0, goal[point]}, numbers.size())
              .first->second);
    if (std::ranges::count(goals, lifted) == 0) goals.push_back(std::move(lifted));
  }
  values = static_cast<int>(numbers.size());
  value_of_.resize(points());
  for (size_t point = 0; point < points(); ++point) {
    for (const auto& [kind, number] : numbers) {
      if (!by_orbit || kind.first == orbits[origins_[point]])
        value_of_[point][kind.second] = number;
    }
  }
}

void PuzzleModel::FindInverses() {
  if (goals.size() > 1 || !IsPermutation(goals[0])) return;
  for (const Permutation& move : moves) {
    const auto inverse = std::ranges::find(moves, Inverted(move));
    if (inverse == moves.end()) return inverses.clear();
    inverses.push_back(static_cast<Move>(inverse - moves.begin()));
  }
}

void PuzzleModel::FindParity() {
  const std::vector<uint8_t> orbits = OrbitsOf(moves, points());
  for (const uint8_t orbit : std::set(orbits.begin(), orbits.end())) {
    std::vector<uint8_t> members;
    for (size_t point = 0; point < points(); ++point) {
      if (orbits[point] == orbit) members.push_back(point);
    }
    bool holds = std::ranges::all_of(goals, [&](const Position& goal) {
      const Position shown = Permuted(goal, members);
      return std::set(shown.begin(), shown.end()).size() == shown.size() && !IsOddOn(members, goal);
    });
    for (size_t move = 0; move < moves.size() && holds; ++move)
      holds = (live_moves >> move & 1) == 0 || IsOddOn(members, moves[move]);
    if (holds) odd_orbit_ = members;
  }
}

std::optional<bool> PuzzleModel::IsOdd(const Position& lifted) const {
  return odd_orbit_.empty() ? std::nullopt : std::optional(IsOddOn(odd_orbit_, lifted));
}

Position PuzzleModel::Lift(const Position& position) const {
  Position lifted = position;
  if (space_)
    lifted = Permuted(
        refined_goal_,
        space_->ProductBetween(first_goal_, position).value_or(IdentityOn(position.size())));
  lifted = Permuted(lifted, origins_);
  for (size_t point = 0; point < points(); ++point) lifted[point] = value_of_[point][lifted[point]];
  return lifted;
}

}  // namespace taquin
