#include "engine/search/split.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

namespace taquin {
namespace {

// The node with the lowest g + h has the largest subtree, so it is split first.
template <class H>
SplitIteration SplitWith(TreeWalk<H> walk, int bound, size_t wanted) {
  SplitIteration split;
  std::map<int, std::deque<Path>> by_cost = {{walk.Cost(walk.GoTo({})), {Path()}}};
  for (size_t count = 1; count > 0 && count < wanted; --count) {
    const auto cheapest = by_cost.begin();
    const Path path = std::move(cheapest->second.front());
    cheapest->second.pop_front();
    if (cheapest->second.empty()) by_cost.erase(cheapest);

    const auto node = walk.GoTo(path);
    ++split.nodes.expanded;
    if (walk.IsGoal(node)) return {{}, split.nodes, path};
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
  // Small subtrees with a low h hold the goal most often for their size, so they go first.
  for (auto group = by_cost.rbegin(); group != by_cost.rend(); ++group) {
    std::deque<Path>& paths = group->second;
    std::stable_sort(paths.begin(), paths.end(),
                     [](const Path& a, const Path& b) { return a.size() > b.size(); });
    std::move(paths.begin(), paths.end(), std::back_inserter(split.subtrees));
  }
  return split;
}

}  // namespace

size_t SubtreesWanted(uint64_t previous_generated) {
  // Small iterations get few subtrees, since each ends in batches that are not full. Large ones
  // get enough for a cluster.
  const auto nodes = static_cast<double>(previous_generated);
  return static_cast<size_t>(
      std::clamp(std::max(std::sqrt(nodes / 250), nodes / 200'000), 1.0, 131'072.0));
}

SplitIteration Split(const SearchTree& tree, int bound, size_t wanted) {
  return std::visit(
      [&](const auto& heuristic) { return SplitWith(TreeWalk(tree, heuristic), bound, wanted); },
      tree.heuristic);
}

}  // namespace taquin
