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
  std::vector<std::pair<int, Path>> all;
  for (auto& [cost, paths] : by_cost) {
    for (Path& path : paths) all.emplace_back(cost, std::move(path));
  }
  static const int mode = getenv("ORD") ? atoi(getenv("ORD")) : 0;
  std::stable_sort(all.begin(), all.end(), [&](auto& a, auto& b) {
    const int ga = a.second.size(), gb = b.second.size();
    if (mode == 0) return a.second < b.second;
    if (mode == 1) return a.first - ga < b.first - gb;
    if (mode == 2) return ga > gb;
    if (mode == 3) return std::pair(a.first, -ga) < std::pair(b.first, -gb);
    if (mode == 4) return a.first + ga > b.first + gb;
    return std::pair(-a.first, -ga) < std::pair(-b.first, -gb);
  });
  for (auto& entry : all) split.subtrees.push_back(std::move(entry.second));
  return split;
}

}  // namespace

size_t SubtreesWanted(uint64_t previous_generated) {
  // Small iterations get few subtrees, since each ends in batches that are not full. Large ones
  // get enough for a cluster.
  const auto nodes = static_cast<double>(previous_generated);
  return static_cast<size_t>(std::clamp(std::max(std::sqrt(nodes / 250), nodes / 200'000), 1.0, 131'072.0));
}

SplitIteration Split(const SearchTree& tree, int bound, size_t wanted) {
  return std::visit([&](const auto& heuristic) { return SplitWith(TreeWalk(tree, heuristic), bound, wanted); },
                    tree.heuristic);
}

}  // namespace taquin
