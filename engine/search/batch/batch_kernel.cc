#include "engine/search/batch/batch_kernel.h"

#include <stdexcept>

namespace taquin {
namespace {

class BatchKernel final : public Kernel {
 public:
  BatchKernel(KernelKind kind, const SearchTree& tree, std::unique_ptr<Expander> expander)
      : kind_(kind),
        blind_(tree.puzzle.goal),
        walk_(tree, blind_),
        expander_(std::move(expander)),
        stack_(expander_->shape()) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    SubtreeResult result;
    result.nodes.expanded = 1;
    if (!walk_.IsGoal(walk_.GoTo(path))) {
      for (const Path& child : ChildrenOf(path)) {
        ++result.nodes.generated;
        expander_->Seed(child, bound, stack_);
      }
      if (!Drain(result, &stop)) return result;
    }
    result.solution = RecoverMoves(path, bound);
    return result;
  }

  KernelKind kind() const override { return kind_; }
  uint64_t peak_bytes() const override { return stack_.peak_bytes(); }
  int max_bound() const override { return expander_->max_bound(); }

 private:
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

  // Nodes carry few of their moves or none, so the winning subtree is searched again, child by
  // child. It is a small share of the iteration, and its nodes are not counted twice.
  Path RecoverMoves(Path path, int bound) {
    while (!walk_.IsGoal(walk_.GoTo(path))) path = StepTowardsGoal(path, bound);
    return path;
  }

  Path StepTowardsGoal(const Path& path, int bound) {
    for (Path& child : ChildrenOf(path)) {
      SubtreeResult uncounted;
      expander_->Seed(child, bound, stack_);
      if (const std::optional<Path> trail = Drain(uncounted, nullptr)) {
        child.insert(child.end(), trail->begin(), trail->end());
        return child;
      }
    }
    throw std::logic_error("the batch kernel lost a solution that it had found");
  }

  KernelKind kind_;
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
