#include "engine/search/traced_tree.h"

#include "engine/fsm/machine.h"

namespace taquin {
namespace {

// Reports each step to a tracer. Each node is opened from the root, which is slow, but faster than
// a person reads the trace.
class TracedKernel final : public Kernel {
 public:
  TracedKernel(const Task& task, const Tree& tree, const Machine* machine, Tracer<Move>& tracer)
      : task_(task), tree_(tree), walker_(tree.MakeWalker()), machine_(machine), tracer_(tracer) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    result_ = {};
    path_ = path;
    tracer_.BeganIteration(bound);
    Expand(bound, stop);
    return result_;
  }
  KernelKind kind() const override { return KernelKind::kReference; }
  uint64_t peak_bytes() const override { return walker_->peak_bytes(); }

 private:
  using Fate = Tracer<Move>::Fate;

  // Returns true if the whole search must end.
  bool Expand(int bound, const StopSignal& stop) {
    ++result_.nodes.expanded;
    if (stop.Due()) return result_.abandoned = true;
    const Walker::Opened node = walker_->Open(path_, bound);
    Show(node.cost, node.is_goal ? Fate::kGoal : Fate::kExpanded);
    if (node.is_goal) {
      result_.solution = path_;
      return true;
    }
    ShowPruned(node);
    for (const auto& [move, cost] : node.children) {
      ++result_.nodes.generated;
      path_.push_back(move);
      if (cost > bound) {
        result_.next_bound = std::min(result_.next_bound, cost);
        Show(cost, Fate::kOverBound);
      } else if (Expand(bound, stop)) {
        return true;
      }
      path_.pop_back();
    }
    return false;
  }

  void Show(int cost, Fate fate) {
    uint32_t state = 0;
    if (machine_ != nullptr) {
      for (const Move move : path_) state = Machine::RowOf(machine_->Entry(state, move));
    }
    tracer_.Met({path_, tree_.CostOf(path_), cost, state, !tree_.weight.is_one()}, fate);
  }

  void ShowPruned(const Walker::Opened& node) {
    for (int number = 0; number < task_.moves().size(); ++number) {
      const auto move = static_cast<Move>(number);
      if (std::ranges::count(node.children, move, &std::pair<Move, int>::first) > 0) continue;
      path_.push_back(move);
      if (task_.Follow(path_) != Task::Ending::kIllegal) tracer_.Pruned(path_, RejectedEnd());
      path_.pop_back();
    }
  }

  Path RejectedEnd() const {
    for (auto first = path_.end(); machine_ != nullptr && first != path_.begin();) {
      if (Path end(--first, path_.end()); !machine_->Accepts(end)) return end;
    }
    return {};
  }

  const Task& task_;
  const Tree& tree_;
  std::unique_ptr<Walker> walker_;
  const Machine* machine_;
  Tracer<Move>& tracer_;
  Path path_;
  SubtreeResult result_;
};

class TracedTree final : public Tree {
 public:
  TracedTree(const Task& task, std::unique_ptr<Tree> plain, const SolveOptions& options)
      : Tree(*plain), task_(task), plain_(std::move(plain)), options_(options) {}

  std::unique_ptr<Walker> MakeWalker() const override { return plain_->MakeWalker(); }
  std::unique_ptr<Kernel> MakeKernel(KernelKind /*kind*/) const override {
    const bool takes_default = options_.machine == nullptr && task_.moves().on_board();
    return std::make_unique<TracedKernel>(
        task_, *plain_, takes_default ? &no_reversal_ : options_.machine, *options_.tracer);
  }
  int CostOf(const Path& path) const override { return plain_->CostOf(path); }

 private:
  const Task& task_;
  std::unique_ptr<Tree> plain_;
  const SolveOptions& options_;
  Machine no_reversal_ = Machine::NoReversal();
};

}  // namespace

std::unique_ptr<Tree> MakeTracedTree(const Task& task, const SolveOptions& options) {
  return std::make_unique<TracedTree>(task, task.MakeTree(options), options);
}

}  // namespace taquin
