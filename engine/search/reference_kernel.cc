#include "engine/search/reference_kernel.h"

namespace taquin {
namespace {

template <class H>
class ReferenceKernel final : public Kernel {
 public:
  ReferenceKernel(const SearchTree& tree, const H& heuristic) : walk_(tree, heuristic) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    path_ = path;
    path_.resize(bound + 1);
    bound_ = bound;
    stop_ = &stop;
    result_ = {};
    walk_.SetBound(bound);
    Expand(walk_.GoTo(path));
    return result_;
  }

  KernelKind kind() const override { return KernelKind::kReference; }
  uint64_t peak_bytes() const override {
    return sizeof *this + bound_ * (sizeof(Node) + sizeof(Move));
  }

 private:
  using Node = typename TreeWalk<H>::Node;

  // Returns true when the search is over.
  bool Expand(const Node& node) {
    if (++result_.nodes.expanded % 4096 == 0 && stop_->Due()) return result_.abandoned = true;
    result_.closest = std::min(result_.closest, walk_.Cost(node) - node.depth);
    if (walk_.IsGoal(node)) {
      result_.solution = Path(path_.begin(), path_.begin() + node.depth);
      return true;
    }
    for (const Move move : kSearchOrder) {
      if (!walk_.HasChild(node, move)) continue;
      ++result_.nodes.generated;
      path_[node.depth] = move;
      const Node child = walk_.Enter(node, move);
      if (walk_.Cost(child) <= bound_ && Expand(child)) return true;
      walk_.Leave(child, node);
    }
    return false;
  }

  TreeWalk<H> walk_;
  Path path_;
  int bound_ = 0;
  const StopSignal* stop_ = nullptr;
  SubtreeResult result_;
};

}  // namespace

std::unique_ptr<Kernel> MakeReferenceKernel(const SearchTree& tree) {
  return std::visit(
      [&]<class H>(const H& heuristic) -> std::unique_ptr<Kernel> {
        return std::make_unique<ReferenceKernel<H>>(tree, heuristic);
      },
      tree.heuristic);
}

}  // namespace taquin
