#include "engine/permutation/patterns/pattern_list.h"

#include <absl/container/flat_hash_map.h>

#include <set>

namespace taquin {
namespace {

// The moves on the lanes, without powers of earlier moves, which reach nothing new.
std::vector<Permutation> GeneratorsOn(const Lanes& lanes, const std::vector<Permutation>& moves) {
  std::vector<Permutation> generators;
  std::set<Permutation> powers = {IdentityOn(lanes.points.size())};
  for (const Permutation& whole : moves) {
    const Permutation move = lanes.Restricted(whole);
    if (powers.contains(move)) continue;
    generators.push_back(move);
    for (int exponent = -1; exponent < MoveSet::kMaxMoves; ++exponent)
      powers.insert(PowerOf(move, exponent));
  }
  return generators;
}

}  // namespace

absl::StatusOr<PatternList> PatternList::Of(const TablePlan& plan,
                                            const DomainAbstraction& value_map,
                                            const BuildResources& resources) {
  PatternList list(TablePart(plan, value_map, 0));
  const size_t width = list.lanes().points.size();
  // A second hash of each pattern, to detect two patterns with the same key.
  absl::flat_hash_map<uint64_t, uint64_t> checks;
  const uint64_t planned = value_map == plan.head ? plan.head_patterns : plan.tail_patterns;
  checks.reserve(planned);
  bool keys_differ = true;
  const auto reach = [&](const Position& pattern) {
    const uint64_t key = list.part_.keys.Of([&](size_t lane) { return pattern[lane]; });
    const uint64_t check = HashBytes(std::as_bytes(std::span(pattern)));
    const auto [known, is_new] = checks.try_emplace(key, check);
    keys_differ &= known->second == check;
    if (!is_new) return;
    list.patterns_.insert(list.patterns_.end(), pattern.begin(), pattern.end());
    list.keys_.push_back(key);
  };
  for (const Position& goal : plan.goals) reach(list.lanes().PatternOf(goal));
  const std::vector<Permutation> generators = GeneratorsOn(list.lanes(), plan.moves);
  std::vector<Position> children(generators.size(), Position(width));
  for (size_t index = 0; index < list.size(); ++index) {
    if (list.size() > kMostPartPatterns || !keys_differ)
      return absl::OutOfRangeError("its patterns cannot be ranked");
    // The planner may have counted too few patterns. The factor 2 on the memory is because the
    // head's list and the tail's are built at the same time.
    if (list.size() > 2 * planned && 2 * list.size() * (2 * width + 64) > resources.memory)
      return absl::OutOfRangeError("its patterns are more than they seemed");
    if (index % 65536 == 0) TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
    const uint8_t* const parent = list.patterns_.data() + index * width;
    for (size_t each = 0; each < generators.size(); ++each)
      std::ranges::transform(generators[each], children[each].begin(),
                             [parent](uint8_t lane) { return parent[lane]; });
    for (const Position& child : children) reach(child);
  }
  list.part_.hash = PerfectHash(list.size());
  std::optional<std::vector<uint16_t>> pilots = list.part_.hash.FindPilots(list.keys_);
  if (!pilots || !keys_differ) return absl::OutOfRangeError("its patterns cannot be ranked");
  list.pilots_ = *std::move(pilots);
  list.part_.hash.pilots = list.pilots_.data();
  return list;
}

}  // namespace taquin
