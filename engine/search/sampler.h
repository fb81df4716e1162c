#pragma once

#include <deque>
#include <random>
#include <utility>

#include "engine/search/tree.h"

namespace taquin {

// Reduces weighted nodes to at most about `samples` by systematic sampling: evenly spaced marks
// along the cumulative weight, from a random offset, pick the nodes that stay. A node that weighs
// at least the spacing always stays.
template <class Node>
void Thin(std::deque<std::pair<Node, double>>& nodes, size_t samples, std::mt19937_64& random) {
  if (nodes.size() <= samples) return;
  double spacing = 0;
  for (const auto& [node, weight] : nodes) spacing += weight / static_cast<double>(samples);
  double to_mark = spacing * static_cast<double>(random() >> 11) * 0x1p-53;
  std::erase_if(nodes, [&](std::pair<Node, double>& node) {
    if (node.second >= spacing) return false;
    to_mark -= std::exchange(node.second, spacing);
    if (to_mark >= 0) return true;
    to_mark += spacing;
    return false;
  });
}

// Implements Walker::Sample by stratified sampling (Chen, 1992), for a Walk as in PlainWalker.
// Stratum s holds the nodes that the iteration with the s-th bound is the first to expand. The
// highest f on a node's path decides its stratum, so the heuristic need not be consistent.
template <class Walk>
std::vector<IterationEstimate> SampleIterations(const Tree& tree, Walk& walk, int last_bound,
                                                size_t samples, uint64_t seed) {
  if (last_bound < tree.estimate) return {};
  const int step = tree.SampleStep(last_bound);
  const int strata = (last_bound - tree.estimate) / step + 1;
  std::mt19937_64 random(seed);
  walk.SetBound(last_bound);
  using Weighted = std::pair<decltype(walk.Keep(walk.GoTo({}))), double>;
  std::vector<IterationEstimate> sums(strata);
  std::vector<std::deque<Weighted>> level(strata);
  std::vector<std::deque<Weighted>> next(strata);
  level[0].emplace_back(walk.Keep(walk.GoTo({})), 1);
  for (bool goes_on = true; std::exchange(goes_on, false); std::swap(level, next)) {
    for (int stratum = 0; stratum < strata; level[stratum++].clear()) {
      Thin(level[stratum], samples, random);
      for (const Weighted& parent : level[stratum]) {
        goes_on = true;
        sums[stratum].expanded += parent.second;
        walk.AnyChild(walk.Resume(parent.first), [&](Move /*move*/, const auto& child) {
          sums[stratum].generated += parent.second;
          const int own = std::max(stratum, (walk.Cost(child) - tree.estimate + step - 1) / step);
          if (own < strata) next[own].emplace_back(walk.Keep(child), parent.second);
          return false;
        });
      }
    }
  }
  for (int stratum = 0; stratum < strata; ++stratum) {
    sums[stratum].bound = tree.estimate + stratum * step;
    sums[stratum].expanded += stratum > 0 ? sums[stratum - 1].expanded : 0;
    sums[stratum].generated += stratum > 0 ? sums[stratum - 1].generated : 0;
  }
  return sums;
}

}  // namespace taquin
