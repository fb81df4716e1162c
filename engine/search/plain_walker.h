#pragma once

#include "engine/search/sampler.h"

namespace taquin {

// Implements Walker by plain recursion for any tree. A domain supplies Walk, a type that may keep
// one *current* node as its own state, with these members:
//
//   Node                 a value with the `depth` of its path
//   SetBound(bound)      called before an iteration
//   GoTo(path)           the node at the end of the path, which becomes current
//   AnyChild(node, use)  makes each child current and calls use(move, child), until that is true
//   Spent(node), Cost(node)        g and f
//   IsGoal(node), position(node)   asked only of the current node
//   Keep(node), Resume(kept)       copies the current node; makes such a copy current again
//   sample_bytes()       the memory for the copies of a node and its children
//   MovesOf(path)        optional: the solution's moves, where they differ from the tree's path
template <class Walk>
class PlainWalker final : public Walker {
 public:
  PlainWalker(const Tree& tree, Walk walk) : tree_(tree), walk_(std::move(walk)) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    stop_ = &stop;
    result_ = {};
    Expand(Begin(path, bound));
    return result_;
  }
  KernelKind kind() const override { return KernelKind::kReference; }
  uint64_t peak_bytes() const override {
    return sizeof *this + path_.size() * (sizeof(Node) + sizeof(Move));
  }

  Opened Open(const Path& path, int bound) override {
    const Node node = Begin(path, bound);
    Opened opened = {walk_.Spent(node), walk_.Cost(node), walk_.IsGoal(node)};
    walk_.AnyChild(node, [&](Move move, const Node& child) {
      opened.children.emplace_back(move, walk_.Cost(child));
      return false;
    });
    return opened;
  }
  bool Visit(const Path& path, int bound, const std::function<Next(const Seen&)>& see) override {
    return !Show(Begin(path, bound), see);
  }
  std::vector<IterationEstimate> Sample(int last_bound, size_t samples, uint64_t seed) override {
    return SampleIterations(tree_, walk_, last_bound, samples, seed);
  }
  size_t sample_bytes() const override { return walk_.sample_bytes(); }

 private:
  using Node = typename Walk::Node;

  Node Begin(const Path& path, int bound) {
    path_ = path;
    walk_.SetBound(bound_ = bound);
    return walk_.GoTo(path);
  }
  void MakeRoomBelow(const Node& node) {
    if (std::ssize(path_) == node.depth) path_.emplace_back();
  }

  // Expand and Show return true if the whole traversal must end.
  bool Expand(const Node& node) {
    if (++result_.nodes.expanded % 4096 == 0 && stop_->Due()) return result_.abandoned = true;
    result_.closest = std::min(result_.closest, walk_.Cost(node) - walk_.Spent(node));
    if (walk_.IsGoal(node)) {
      result_.solution = Path(path_.begin(), path_.begin() + node.depth);
      if constexpr (requires { walk_.MovesOf(path_); })
        result_.solution = walk_.MovesOf(*result_.solution);
      return true;
    }
    MakeRoomBelow(node);
    return walk_.AnyChild(node, [&](Move move, const Node& child) {
      ++result_.nodes.generated;
      path_[node.depth] = move;
      const int cost = walk_.Cost(child);
      if (cost <= bound_) return Expand(child);
      result_.next_bound = std::min(result_.next_bound, cost);
      return false;
    });
  }
  bool Show(const Node& node, const std::function<Next(const Seen&)>& see) {
    const Next next =
        see({std::span(path_).first(node.depth), walk_.IsGoal(node), walk_.position(node)});
    if (next != Next::kDescend) return next == Next::kStop;
    MakeRoomBelow(node);
    return walk_.AnyChild(node, [&](Move move, const Node& child) {
      path_[node.depth] = move;
      return walk_.Cost(child) <= bound_ && Show(child, see);
    });
  }

  const Tree& tree_;
  Walk walk_;
  Path path_;
  int bound_ = 0;
  const StopSignal* stop_ = nullptr;
  SubtreeResult result_;
};

}  // namespace taquin
