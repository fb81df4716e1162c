#pragma once

#include "engine/search/sampler.h"

namespace taquin {

// The Walker of any tree, from a type that knows one node at a time:
//
//   Node                 a value with the `depth` of its path
//   SetBound(bound)      before an iteration
//   GoTo(path)           the node at its end, which becomes the current one
//   AnyChild(node, use)  calls use(move, child), with that as the current one, until it gives true
//   Spent(node), Cost(node), IsGoal(node), position(node)   the last two of the current one
//   Keep(node), Resume(kept)   a copy of the current node, which can become that again later
//   sample_bytes()       of such a copy and those of its children
//   MovesOf(path)        the solution, only if a path of the tree is not its moves in their order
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

  // These two return true when all is over.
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
