#include "engine/search/split.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace taquin {
namespace {

struct Candidate {
  Path path;
  double weight;
  int cost;
  int closest;                       // in the previous iteration
  std::span<const Subtree> earlier;  // the previous subtrees that lie inside it, sorted by path
};

bool Lighter(const Candidate& a, const Candidate& b) {
  return std::tie(a.weight, b.path) < std::tie(b.weight, a.path);
}

// Predicts the sizes of the children's subtrees. Above the previous iteration's subtrees, sizes are
// known. Inside such a subtree, children share their parent's weight, and a child whose f is higher
// than its parent's gets less.
void WeighChildren(const Candidate& parent, int previous_bound, std::span<Candidate> children) {
  const size_t depth = parent.path.size();
  const bool above = !parent.earlier.empty() && parent.earlier.front().path.size() > depth;
  const auto share_of = [&](const Candidate& child) {
    return child.cost > parent.cost ? 1.0 : 5.0;
  };
  double shares = 0;
  for (const Candidate& child : children) shares += share_of(child);
  for (Candidate& child : children) {
    child.weight = above ? 1 : parent.weight * share_of(child) / (shares + 1e-3);
    child.closest = above || child.cost > previous_bound ? kNeverClose : parent.closest;
    if (!above) continue;
    const auto up_to = [&](int move) {
      return std::partition_point(parent.earlier.begin(), parent.earlier.end(),
                                  [&](const Subtree& other) { return other.path[depth] < move; });
    };
    child.earlier = {up_to(child.path.back()), up_to(child.path.back() + 1)};
    for (const Subtree& other : child.earlier) {
      child.weight += static_cast<double>(other.nodes.expanded);
      child.closest = std::min(child.closest, other.closest);
    }
  }
}

}  // namespace

bool SplitIteration::AllDone() const { return std::ranges::all_of(subtrees, &Subtree::done); }

double SplitIteration::ShareDone() const {
  double done = 0;
  double all = 0;
  for (const Subtree& subtree : subtrees) {
    all += subtree.weight;
    done += subtree.done ? subtree.weight : 0;
  }
  return all > 0 ? done / all : 0;
}

NodeCounts SplitIteration::DoneNodes() const {
  NodeCounts nodes = above;
  for (const Subtree& subtree : subtrees) nodes += subtree.nodes;
  return nodes;
}

size_t SubtreesWanted(const Tree& tree, uint64_t previous_generated, int workers) {
  // Each subtree ends in batches that are not full, so a short iteration gets few of them. A long
  // one gets enough for a cluster.
  const double cost = tree.node_cost;
  const auto nodes = static_cast<double>(previous_generated);
  // Many workers need dozens each to finish together, as long as a subtree is worth a message.
  const double for_workers = std::min(64.0 * workers, nodes * cost / 25'000);
  return static_cast<size_t>(std::clamp(
      std::max({std::sqrt(nodes * cost / 150), nodes / 200'000, for_workers}), 1.0, 65'536.0));
}

SplitIteration Split(const Tree& tree, int bound, size_t wanted, SplitIteration previous) {
  if (wanted <= 1) return {bound, {Subtree()}};
  std::ranges::sort(previous.subtrees, {}, &Subtree::path);
  const std::unique_ptr<Walker> walker = tree.MakeWalker();
  SplitIteration split{.bound = bound};
  std::vector<Candidate> heap = {
      {Path(), 1, walker->Open({}, bound).cost, kNeverClose, previous.subtrees}};
  std::vector<Candidate> whole;  // candidates that are split no further
  while (!heap.empty() && heap.size() + whole.size() < wanted) {
    std::pop_heap(heap.begin(), heap.end(), Lighter);
    Candidate parent = std::move(heap.back());
    heap.pop_back();
    if (tree.has_costs && parent.path.size() == kLongestSplit) {
      whole.push_back(std::move(parent));
      continue;
    }
    const Walker::Opened node = walker->Open(parent.path, bound);
    if (node.is_goal) {
      whole.emplace_back(std::move(parent)).closest = -1;
      continue;
    }
    split.above += {1, node.children.size()};
    const size_t first_child = heap.size();
    for (const auto& [move, cost] : node.children) {
      if (cost > bound) split.next_bound = std::min(split.next_bound, cost);
      if (cost <= bound)
        heap.emplace_back(Candidate{.path = parent.path, .cost = cost}).path.push_back(move);
    }
    WeighChildren(parent, previous.bound, std::span(heap).subspan(first_child));
    for (size_t end = first_child + 1; end <= heap.size(); ++end)
      std::push_heap(heap.begin(), heap.begin() + end, Lighter);
  }
  std::ranges::move(whole, std::back_inserter(heap));
  // Among equally close subtrees, those with f near the bound and a low h hold the goal most often
  // for their size.
  std::ranges::sort(heap, [&](const Candidate& a, const Candidate& b) {
    if (tree.in_order) return a.path < b.path;
    return std::forward_as_tuple(a.closest, b.cost, b.path.size(), a.path) <
           std::forward_as_tuple(b.closest, a.cost, a.path.size(), b.path);
  });
  split.subtrees.reserve(heap.size());
  for (Candidate& candidate : heap)
    split.subtrees.push_back({std::move(candidate.path), candidate.weight});
  return split;
}

}  // namespace taquin
