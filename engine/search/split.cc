#include "engine/search/split.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <numeric>

namespace taquin {
namespace {

// The node with the lowest g + h has the largest subtree, so it is split first.
template <class H>
SplitIteration SplitWith(TreeWalk<H> walk, int bound, size_t wanted) {
  SplitIteration split{.bound = bound};
  std::map<int, std::deque<Path>> by_cost = {{walk.Cost(walk.GoTo({})), {Path()}}};
  for (size_t count = 1; count > 0 && count < wanted; --count) {
    const auto cheapest = by_cost.begin();
    const Path path = std::move(cheapest->second.front());
    cheapest->second.pop_front();
    if (cheapest->second.empty()) by_cost.erase(cheapest);

    const auto node = walk.GoTo(path);
    ++split.nodes.expanded;
    if (walk.IsGoal(node)) return {bound, {}, split.nodes, path};
    for (const Move move : kSearchOrder) {
      if (!walk.HasChild(node, move)) continue;
      ++split.nodes.generated;
      const auto child = walk.Enter(node, move);
      if (walk.Cost(child) <= bound) {
        by_cost[walk.Cost(child)].emplace_back(path).push_back(move);
        ++count;
      }
      walk.Leave(child, node);
    }
  }
  for (auto& [cost, paths] : by_cost) {
    for (Path& path : paths) split.subtrees.push_back({std::move(path), cost});
  }
  std::ranges::sort(split.subtrees, {}, &Subtree::path);
  return split;
}

bool StartsWith(const Path& path, const Path& prefix) {
  return prefix.size() <= path.size() && std::equal(prefix.begin(), prefix.end(), path.begin());
}

// Over the previous subtrees that hold this one or lie inside it.
int PreviousClosest(const Subtree& subtree, const SplitIteration& previous) {
  if (subtree.cost > previous.bound) return kNeverClose;
  auto other = std::ranges::lower_bound(previous.subtrees, subtree.path, {}, &Subtree::path);
  if (other != previous.subtrees.begin() && StartsWith(subtree.path, other[-1].path))
    return other[-1].closest;
  int closest = kNeverClose;
  for (; other != previous.subtrees.end() && StartsWith(other->path, subtree.path); ++other)
    closest = std::min(closest, other->closest);
  return closest;
}

}  // namespace

size_t SubtreesWanted(const Heuristic& heuristic, uint64_t previous_generated) {
  // Each subtree ends in batches that are not full, so a short iteration gets few of them. A long
  // one gets enough for a cluster. `cost` is roughly a node's time, the vector kernel's being 1.
  const bool in_lanes = std::holds_alternative<Manhattan>(heuristic) ||
                        std::holds_alternative<ZeroHeuristic>(heuristic);
  const double cost = in_lanes ? 1 : std::holds_alternative<PatternHeuristic>(heuristic) ? 300 : 20;
  const auto nodes = static_cast<double>(previous_generated);
  return static_cast<size_t>(
      std::clamp(std::max(std::sqrt(nodes * cost / 150), nodes / 200'000), 1.0, 65'536.0));
}

SplitIteration Split(const SearchTree& tree, int bound, size_t wanted) {
  return std::visit(
      [&](const auto& heuristic) { return SplitWith(TreeWalk(tree, heuristic), bound, wanted); },
      tree.heuristic);
}

std::vector<uint32_t> SearchOrder(const SplitIteration& split, const SplitIteration& previous) {
  // Among equals, small subtrees with a low h hold the goal most often for their size.
  std::vector<std::tuple<int, int, int>> keys;
  keys.reserve(split.subtrees.size());
  for (const Subtree& subtree : split.subtrees)
    keys.emplace_back(PreviousClosest(subtree, previous), -subtree.cost,
                      -static_cast<int>(subtree.path.size()));
  std::vector<uint32_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](uint32_t a, uint32_t b) { return keys[a] < keys[b]; });
  return order;
}

}  // namespace taquin
