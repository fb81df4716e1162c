#include "engine/permutation/patterns/symmetries.h"

#include <absl/container/flat_hash_set.h>

#include <bitset>
#include <set>

namespace taquin {
namespace {

// Equal for permutations with the same lengths of cycles.
uint64_t CycleSignature(const Permutation& move) {
  std::bitset<kMaxPoints> seen;
  uint64_t sum = 0;
  for (size_t first = 0; first < move.size(); ++first) {
    uint64_t length = 0;
    for (size_t point = first; !seen[point]; point = move[point], ++length) seen[point] = true;
    const uint64_t mixed = length * 0x9e3779b97f4a7c15;
    sum += (mixed ^ mixed >> 31) * mixed;
  }
  return sum;
}

// A one-to-one map of points or values that is filled in step by step.
struct PartialMap {
  explicit PartialMap(size_t size) : images(size) {}

  bool Set(uint8_t from, uint8_t to) {
    if (is_set[from] || is_taken[to]) return is_set[from] && images[from] == to;
    is_set[from] = is_taken[to] = true;
    images[from] = to;
    return true;
  }

  Permutation images;
  std::bitset<kMaxPoints> is_set;
  std::bitset<kMaxPoints> is_taken;
};

class SymmetryFinder {
 public:
  explicit SymmetryFinder(const PuzzleModel& model)
      : model_(model), goals_(model.goals.begin(), model.goals.end()) {
    for (const Permutation& move : model.moves) {
      if (!std::ranges::is_sorted(move) && std::ranges::count(effects_, move) == 0)
        effects_.push_back(move);
    }
    for (const Permutation& one : effects_) {
      std::vector<uint64_t>& row = signatures_.emplace_back();
      for (const Permutation& other : effects_) {
        const Permutation product = Permuted(one, other);
        row.push_back(CycleSignature(one) + 3 * CycleSignature(product) +
                      5 * CycleSignature(Permuted(one, product)) +
                      7 * CycleSignature(Permuted(product, Inverted(Permuted(other, one)))));
      }
    }
    group_ = {
        {{IdentityOn(model.points()), IdentityOn(model.values)}, IdentityOn(effects_.size())}};
    keys_ = {KeyOf(group_[0])};
  }

  std::vector<PuzzleSymmetry> Find() {
    Permutation images;
    MapMoves(images);
    std::vector<PuzzleSymmetry> all;
    all.reserve(group_.size());
    for (const Element& element : group_) all.push_back(element.symmetry);
    return all;
  }

 private:
  struct Element {
    PuzzleSymmetry symmetry;
    Permutation moves;  // what each effect becomes
  };

  // A symmetry's action on the moves and the goals determines its action on every position.
  std::vector<uint8_t> KeyOf(const Element& element) const {
    std::vector<uint8_t> key = element.moves;
    for (const Position& goal : model_.goals)
      std::ranges::copy(element.symmetry.Of(goal), std::back_inserter(key));
    return key;
  }

  // Backtracks over the images of the moves, as far as their products look alike.
  void MapMoves(Permutation& images) {
    if (images.size() == effects_.size()) {
      for (size_t goal = 0; goal < model_.goals.size() && effort_ > 0; ++goal)
        Realise(images, model_.goals[goal]);
      return;
    }
    const size_t move = images.size();
    for (size_t image = 0; image < effects_.size() && --effort_ > 0; ++image) {
      images.push_back(image);
      bool fits = std::ranges::count(images, image) == 1;
      for (size_t other = 0; other <= move && fits; ++other)
        fits = signatures_[move][other] == signatures_[image][images[other]];
      if (fits) MapMoves(images);
      images.pop_back();
    }
  }

  // The image of one point determines the images of its whole orbit.
  bool MapOrbit(uint8_t first, uint8_t image, const Permutation& images, const Position& goal,
                std::pair<PartialMap, PartialMap>& maps) {
    auto& [points, values] = maps;
    if (!points.Set(first, image)) return false;
    for (std::vector<uint8_t> open = {first}; !open.empty();) {
      const uint8_t point = open.back();
      open.pop_back();
      --effort_;
      if (!values.Set(model_.goals[0][points.images[point]], goal[point])) return false;
      for (size_t move = 0; move < effects_.size(); ++move) {
        const uint8_t next = effects_[images[move]][point];
        if (!points.is_set[next]) open.push_back(next);
        if (!points.Set(next, effects_[move][points.images[point]])) return false;
      }
    }
    return true;
  }

  // Looks for a symmetry that maps the moves to `images`, and the first goal to `goal`.
  void Realise(const Permutation& images, const Position& goal) {
    const size_t size = model_.points();
    std::pair maps = {PartialMap(size), PartialMap(model_.values)};
    for (size_t first = 0; first < size; ++first) {
      for (size_t offset = 0; offset < size && !maps.first.is_set[first]; ++offset) {
        if (maps.first.is_taken[(first + offset) % size]) continue;
        if (std::pair trial = maps; MapOrbit(first, (first + offset) % size, images, goal, trial))
          maps = trial;
      }
      if (!maps.first.is_set[first]) return;
    }
    if (std::cmp_less(maps.second.is_set.count(), model_.values)) return;
    const Element found = {{maps.first.images, maps.second.images}, images};
    const auto stays_a_goal = [&](const Position& each) {
      return goals_.contains(found.symmetry.Of(each));
    };
    if (std::ranges::all_of(model_.goals, stays_a_goal) && !keys_.contains(KeyOf(found)))
      Adjoin(found);
  }

  // Adds a generator to the group, unless the group would then exceed kMostSymmetries.
  void Adjoin(const Element& element) {
    generators_.push_back(element);
    std::vector<Element> group = group_;
    absl::flat_hash_set<std::vector<uint8_t>> keys = keys_;
    for (size_t index = 0; index < group.size() && group.size() <= kMostSymmetries; ++index) {
      for (const Element& generator : generators_) {
        Element product = {group[index].symmetry.Then(generator.symmetry),
                           Permuted(generator.moves, group[index].moves)};
        if (keys.insert(KeyOf(product)).second) group.push_back(std::move(product));
      }
    }
    if (group.size() > kMostSymmetries) {
      generators_.pop_back();
      effort_ -= kEffort / 10;
    } else {
      std::tie(group_, keys_) = std::pair(std::move(group), std::move(keys));
    }
  }

  static constexpr int64_t kEffort = 1'000'000;

  const PuzzleModel& model_;
  std::set<Position> goals_;
  std::vector<Permutation> effects_;               // of the moves, each once
  std::vector<std::vector<uint64_t>> signatures_;  // of each pair of effects
  std::vector<Element> generators_;
  std::vector<Element> group_;
  absl::flat_hash_set<std::vector<uint8_t>> keys_;
  int64_t effort_ = kEffort;
};

}  // namespace

std::vector<PuzzleSymmetry> FindSymmetries(const PuzzleModel& model) {
  return SymmetryFinder(model).Find();
}

}  // namespace taquin
