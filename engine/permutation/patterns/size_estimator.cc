#include "engine/permutation/patterns/size_estimator.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <bit>
#include <numeric>

namespace taquin {
namespace {

constexpr size_t kIdleSamples = 24;

// The orbit of a set of points under some generators, with a Schreier tree that leads to each set.
class SetOrbit {
 public:
  SetOrbit(const std::vector<uint8_t>& points, const std::array<uint64_t, kMaxPoints>& marks)
      : size_(points.size()), marks_(marks), members_(points), ways_(1) {
    uint64_t hash = 0;
    for (const uint8_t point : points) hash += marks[point];
    indices_[hash] = 0;
  }

  size_t size() const { return ways_.size(); }
  size_t steps() const { return size() * generators_.size(); }
  bool Has(const Permutation& product) const { return indices_.contains(HashOf(0, product)); }

  // Adds a generator. Returns false if the orbit then has more than `most` sets.
  bool Add(const Permutation& generator, size_t most) {
    generators_.push_back(generator);
    inverses_.push_back(Inverted(generator));
    const size_t old = size();
    for (size_t set = 0; set < size() && size() <= most; ++set) {
      for (size_t each = set < old ? generators_.size() - 1 : 0; each < generators_.size();
           ++each) {
        if (!indices_.try_emplace(HashOf(set, generators_[each]), size()).second) continue;
        for (size_t member = 0; member < size_; ++member)
          members_.push_back(generators_[each][members_[set * size_ + member]]);
        ways_.emplace_back(set, each);
      }
    }
    return size() <= most;
  }

  // Follows the Schreier tree back from the set's image, so that `product` then fixes the set.
  void Sift(Permutation& product) const {
    for (size_t set = indices_.at(HashOf(0, product)); set != 0; set = ways_[set].first) {
      for (uint8_t& point : product) point = inverses_[ways_[set].second][point];
    }
  }

 private:
  uint64_t HashOf(size_t set, const Permutation& product) const {
    uint64_t hash = 0;
    for (const uint8_t point : std::span(members_).subspan(set * size_, size_))
      hash += marks_[product[point]];
    return hash;
  }

  size_t size_;
  const std::array<uint64_t, kMaxPoints>& marks_;
  std::vector<uint8_t> members_;
  std::vector<std::pair<uint32_t, uint32_t>> ways_;  // from which set, and by which generator
  std::vector<Permutation> generators_;
  std::vector<Permutation> inverses_;
  absl::flat_hash_map<uint64_t, uint32_t> indices_;
};

}  // namespace

int64_t ScaledLog(uint64_t number) {
  const int whole = std::bit_width(number | 1) - 1;
  uint64_t fraction = number << (63 - whole) >> 33;  // from 1 to 2, with 30 bits behind the point
  int64_t logarithm = whole;
  for (int bit = 0; bit < 8; ++bit) {
    fraction = fraction * fraction >> 30;
    logarithm = 2 * logarithm + static_cast<int64_t>(fraction >> 31);
    fraction >>= fraction >> 31;
  }
  return logarithm;
}

// Product replacement (Celler and others, 1995) makes the random group elements, and needs no
// stabiliser chain.
SizeEstimator::SizeEstimator(const PuzzleModel& model, size_t widest)
    : model_(model), widest_(widest) {
  for (uint64_t& mark : marks_) mark = random_();
  std::vector<Permutation> pool = model.moves;
  pool.resize(pool.size() + 8, IdentityOn(model.points()));
  Permutation product = pool.back();
  for (size_t step = 1; blank_.idle.size() < kIdleSamples; ++step) {
    const size_t one = random_() % pool.size();
    const size_t other = (one + 1 + random_() % (pool.size() - 1)) % pool.size();
    pool[one] = Permuted(pool[one], pool[other]);
    product = Permuted(product, pool[one]);
    if (step > 30 * pool.size() && step % 8 == 0) blank_.idle.push_back(product);
  }
  blank_.value_map = OrbitsOfValues(model.moves);
  blank_.counts.resize(1 + model.goals_apart.size(), 1);
  blank_.idle_apart.resize(model.goals_apart.size(), blank_.idle);
}

DomainAbstraction SizeEstimator::OrbitsOfValues(const std::vector<Permutation>& idle) const {
  const Position& goal = model_.goals[0];
  std::vector<int> colours(model_.values);
  std::iota(colours.begin(), colours.end(), 0);
  const std::vector<uint8_t> orbits = OrbitsOf(idle, goal.size());
  for (size_t point = 0; point < goal.size(); ++point) {
    const int own = colours[goal[point]];
    const int other = colours[goal[orbits[point]]];
    if (own != other) std::ranges::replace(colours, own, other);
  }
  return AbstractionOf(colours);
}

// A uniform sample takes the set to a uniform place in its orbit. So if every sample stays within
// the orbit found so far, that is very likely the whole orbit.
size_t SizeEstimator::Fix(const std::vector<uint8_t>& points, size_t most,
                          std::vector<Permutation>& idle, std::mt19937_64& random,
                          int64_t& work) const {
  SetOrbit orbit(points, marks_);
  bool fits = true;
  // A sample used as a generator would sift to the identity, so generators are products of samples.
  for (size_t index = 0; index < idle.size() && fits; ++index) {
    while (fits && !orbit.Has(idle[index])) {
      Permutation generator = idle[index];
      for (int factor = 0; factor < 4; ++factor)
        generator = Permuted(generator, idle[random() % idle.size()]);
      if (orbit.Has(generator) && random() % 8 == 0) generator = idle[index];
      fits = orbit.Has(generator) || orbit.Add(generator, most);
    }
  }
  work += static_cast<int64_t>(kIdleSamples + orbit.steps() * (16 + points.size()) / 16);
  if (!fits || orbit.size() == 1) return fits ? 1 : 0;
  for (Permutation& product : idle) orbit.Sift(product);
  work += static_cast<int64_t>(4 * model_.points());
  return orbit.size();
}

bool SizeEstimator::Refine(const DomainAbstraction& value_map, const Position& goal, uint64_t most,
                           uint64_t& count, std::vector<Permutation>& idle, std::mt19937_64& random,
                           int64_t& work) const {
  std::vector<std::vector<uint8_t>> colours(1 + std::ranges::max(value_map));
  for (size_t point = 0; point < model_.points(); ++point)
    colours[value_map[goal[point]]].push_back(point);
  std::ranges::stable_sort(colours, {}, &std::vector<uint8_t>::size);
  return std::ranges::all_of(colours, [&](const std::vector<uint8_t>& points) {
    return (count *= Fix(points, std::min<uint64_t>(widest_, most / count), idle, random, work)) >
           0;
  });
}

std::optional<SizedAbstraction> SizeEstimator::Extended(SizedAbstraction abstraction,
                                                        const DomainAbstraction& more,
                                                        uint64_t most) {
  const DomainAbstraction both = Joined(abstraction.value_map, more);
  work_ += static_cast<int64_t>(model_.points());
  if (both == abstraction.value_map) return abstraction;
  std::vector<uint64_t>& counts = abstraction.counts;
  if (!Refine(both, model_.goals[0], most, counts[0], abstraction.idle, random_, work_))
    return std::nullopt;
  abstraction.value_map = Joined(both, OrbitsOfValues(abstraction.idle));
  abstraction.patterns = counts[0];
  for (size_t goal = 1; goal < counts.size(); ++goal) {
    int64_t uncounted = 0;
    if (!Refine(abstraction.value_map, model_.goals[model_.goals_apart[goal - 1]], most,
                counts[goal], abstraction.idle_apart[goal - 1], random_apart_, uncounted))
      return std::nullopt;
    if (std::count(counts.begin(), counts.begin() + goal, counts[goal]) == 0)
      abstraction.patterns += counts[goal];
    if (abstraction.patterns > most) return std::nullopt;
  }
  work_ += static_cast<int64_t>(4 * model_.points());
  return abstraction;
}

uint64_t SizeEstimator::PatternsOf(const DomainAbstraction& value_map) {
  const std::optional<SizedAbstraction> all = Extended(blank_, value_map, uint64_t{1} << 62);
  return all ? all->patterns : UINT64_MAX;
}

SizeEstimator::Growth SizeEstimator::Grow(const DomainAbstraction& value_map, uint64_t patterns,
                                          size_t sample) {
  const Lanes lanes(model_.moves, model_.goals, value_map);
  const size_t width = lanes.points.size();
  std::vector<uint8_t> queue;
  absl::flat_hash_set<uint64_t> seen;
  const auto reach = [&](const uint8_t* pattern, const Permutation& move) {
    uint64_t hash = 0;
    for (size_t lane = 0; lane < width; ++lane) hash += marks_[lane] * pattern[move[lane]];
    if (!seen.insert(hash).second || seen.size() > sample) return;
    for (const uint8_t lane : move) queue.push_back(pattern[lane]);
  };
  queue.reserve(sample * width);  // `reach` reads from it as it writes.
  for (const Position& goal : model_.goals) reach(lanes.PatternOf(goal).data(), IdentityOn(width));
  std::vector<Permutation> moves;
  for (const Permutation& move : model_.moves) moves.push_back(lanes.Restricted(move));
  std::vector<uint64_t> balls = {0, seen.size()};
  int64_t depths = 0;
  while (balls.back() <= sample && balls.back() > balls.end()[-2]) {
    for (size_t index = balls.end()[-2]; index < balls.back(); ++index) {
      for (const Permutation& move : moves) reach(queue.data() + index * width, move);
    }
    depths += static_cast<int64_t>((seen.size() - balls.back()) * (balls.size() - 1));
    balls.push_back(seen.size());
  }
  work_ += static_cast<int64_t>((balls.end()[-2] + 4) * moves.size() * (24 + width) / 24);
  const int64_t last = std::ssize(balls) - 1;
  if (balls[last] == balls[last - 1]) return {256 * depths / static_cast<int64_t>(balls[last]), 0};
  int64_t earlier = std::max<int64_t>(1, last - 1);
  while (earlier > 1 && 4 * balls[earlier] > balls[last]) --earlier;
  const int64_t factor = std::max<int64_t>(1, (ScaledLog(balls[last]) - ScaledLog(balls[earlier])) /
                                                  std::max<int64_t>(1, last - earlier));
  return {256 * (last - 1) + 256 * (ScaledLog(patterns) - ScaledLog(balls[last])) / factor, factor};
}

}  // namespace taquin
