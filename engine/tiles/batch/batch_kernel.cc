#include "engine/tiles/batch/batch_kernel.h"

#include <stdexcept>

namespace taquin {
namespace {

class BatchKernel final : public Kernel {
 public:
  BatchKernel(KernelKind kind, const SearchTree& tree, std::unique_ptr<Expander> expander)
      : kind_(kind),
        tree_(tree),
        blind_(tree.puzzle.goal),
        walk_(tree, blind_),
        expander_(std::move(expander)),
        stack_(expander_->shape()) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    SubtreeResult result;
    result.nodes.expanded = 1;
    if (walk_.IsGoal(walk_.GoTo(path))) return {result.nodes, path};
    for (const Path& child : ChildrenOf(path)) {
      ++result.nodes.generated;
      expander_->Seed(child, bound, stack_);
    }
    const std::optional<Path> trail = Drain(result, &stop);
    if (trail)
      result.solution = RecoverMoves({Joined(path, *trail), result.nodes.generated}, bound);
    return result;
  }

  KernelKind kind() const override { return kind_; }
  uint64_t peak_bytes() const override { return stack_.peak_bytes(); }
  int max_bound() const override { return expander_->max_bound(); }

 private:
  // A prefix of the solution, and how many nodes the search that found it generated.
  struct Lead {
    Path path;
    uint64_t generated;
  };

  static Path Joined(Path path, const Path& more) {
    path.insert(path.end(), more.begin(), more.end());
    return path;
  }

  std::vector<Path> ChildrenOf(const Path& path) {
    const auto node = walk_.GoTo(path);
    std::vector<Path> children;
    for (const Move move : kSearchOrder) {
      if (walk_.HasChild(node, move)) children.emplace_back(path).push_back(move);
    }
    return children;
  }

  // Expands until the stack is empty, the goal comes up or the signal is due.
  std::optional<Path> Drain(SubtreeResult& result, const StopSignal* stop) {
    std::optional<Path> trail;
    int batches = 0;
    for (Batch batch = stack_.Pop(); batch.count > 0; batch = stack_.Pop()) {
      result.abandoned = ++batches % 64 == 0 && stop != nullptr && stop->Due();
      const int closest = expander_->Closest(batch);
      result.closest = std::min(result.closest, closest);
      if (closest == 0) trail = expander_->FindGoal(batch);
      if (result.abandoned || trail) break;
      result.nodes.expanded += batch.count;
      result.nodes.generated += expander_->Expand(batch, stack_);
    }
    stack_.Clear();
    return trail;
  }

  // Without a weight, nodes carry few of their moves or none. So the winning subtree is searched
  // again, step by step. That subtree is a small share of the iteration, and its nodes are not
  // counted twice.
  Path RecoverMoves(Lead lead, int bound) {
    // So few nodes fill no batch, so a search that generated fewer covered its whole subtree.
    constexpr uint64_t kSmallSubtree = 300;
    while (!walk_.IsGoal(walk_.GoTo(lead.path))) {
      if (lead.generated < kSmallSubtree)
        return tree_.MakeWalker()->Search(lead.path, bound, StopSignal({})).solution.value();
      StepTowardsGoal(lead, bound);
    }
    return lead.path;
  }

  // Nodes that carry moves show which child they came from, so the children are searched together.
  void StepTowardsGoal(Lead& lead, int bound) {
    const std::vector<Path> children = ChildrenOf(lead.path);
    for (const Path& child : children) {
      expander_->Seed(child, bound, stack_);
      if (expander_->CarriesMoves() && &child != &children.back()) continue;
      SubtreeResult uncounted;
      const std::optional<Path> trail = Drain(uncounted, nullptr);
      if (!trail) continue;
      lead = {trail->empty() ? child : Joined(lead.path, *trail), uncounted.nodes.generated};
      return;
    }
    throw std::logic_error("the batch kernel lost a solution that it had found");
  }

  KernelKind kind_;
  SearchTree tree_;
  ZeroHeuristic blind_;
  TreeWalk<ZeroHeuristic> walk_;
  std::unique_ptr<Expander> expander_;
  BlockStack stack_;
};

}  // namespace

std::unique_ptr<Kernel> MakeBatchKernel(KernelKind kind, const SearchTree& tree,
                                        std::unique_ptr<Expander> expander) {
  return std::make_unique<BatchKernel>(kind, tree, std::move(expander));
}

}  // namespace taquin
