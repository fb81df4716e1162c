#include "engine/search/ida_star.h"

#include "engine/search/estimate.h"

namespace taquin {
namespace {

constexpr uint64_t kFewNodes = 50;

// Where costs vary, the next higher bound may add a single node. So the stride doubles while the
// iterations grow slowly (after Sarkar and others' IDA*_CR, 1991). Only node counts decide the
// bound, never the clock.
int64_t BoundByGrowth(const Iteration& before, const Iteration& last) {
  const int64_t stride = last.bound - before.bound;
  const uint64_t growth = last.nodes.generated / std::max<uint64_t>(1, before.nodes.generated);
  return last.bound + (growth < 2 ? 2 * stride : growth < 8 ? stride : stride / 2);
}

class IdaSearch {
 public:
  IdaSearch(const Tree& tree, const IdaOptions& options, IdaState& state)
      : tree_(tree),
        options_(options),
        state_(state),
        current_(state.current),
        plainly_(options.begin_plainly && tree.has_quick_walker &&
                 options.kernel == KernelKind::kAuto),
        pool_(tree, plainly_ ? KernelKind::kReference : options.kernel, options.threads,
              options.hooks.remote) {}

  SearchResult Run() {
    try {
      return Deepen();
    } catch (const TooLargeForIda&) {
      return Tally().Stopped(Limit::kDepth);
    }
  }

 private:
  SearchResult Deepen() {
    proved_ = state_.earlier.empty() ? tree_.weight.Times(tree_.estimate)
              : tree_.step > 0       ? state_.earlier.back().bound + tree_.step
              : tree_.has_costs      ? state_.proved
                                     : std::max(current_.bound, state_.earlier.back().bound + 1);
    while (true) {
      if (current_.bound < 0 || IsComplete()) {
        if (current_.bound >= 0)
          proved_ = tree_.step > 0 ? current_.bound + tree_.step : current_.next_bound;
        if (const std::optional<Limit> limit = BeginIteration()) return Tally().Stopped(*limit);
      }
      if (!current_.solution && !KnowsBetter()) {
        if (current_.bound > DeepestBound()) return Tally().Stopped(Limit::kDepth);
        if (const std::optional<Limit> limit = Iterate()) return Tally().Stopped(*limit);
      }
      if (IsComplete()) {
        // No child was over the bound, so a higher one would search the same tree.
        if (const NodeCounts all = current_.DoneNodes();
            all.generated + 1 == all.expanded && !tree_.omits_children)
          return Tally();
      } else if (current_.solution && tree_.CostOf(*current_.solution) <= proved_) {
        // The solution may come from an earlier run without this limit.
        if (proved_ > options_.limits.max_depth) return Tally().Stopped(Limit::kDepth);
        return Tally().Solved(*current_.solution);
      } else {
        GiveUpIteration();
      }
    }
  }

  bool IsComplete() const { return !current_.solution && current_.AllDone(); }
  bool KnowsBetter() const {
    return state_.upper.moves && tree_.CostOf(*state_.upper.moves) <= current_.bound;
  }
  int DeepestBound() const {
    return std::min({options_.limits.max_depth, pool_.first_kernel().max_bound(), kMostCost});
  }
  Limits LimitsLeft() const {
    Limits limits = options_.limits;
    limits.seconds -= clock_.seconds();
    limits.max_depth = DeepestBound();
    return limits;
  }

  std::optional<Limit> BeginIteration() {
    const NodeCounts previous = current_.DoneNodes();
    if (plainly_ && previous.generated > kFewNodes) pool_.Use(KernelKind::kAuto);
    if (proved_ > DeepestBound()) return Limit::kDepth;
    int bound = proved_;
    if (!tree_.has_costs && (options_.proof.asks_beams || state_.upper.moves)) {
      const ProofOptions proof = {options_.proof.asks_beams,
                                  options_.proof.seconds - clock_.seconds()};
      bound = NextBound(tree_, proved_, proof, LimitsLeft(), options_.threads, state_);
      const Limit reached = StopSignal(LimitsLeft()).Reached();
      if (reached != Limit::kNone && current_.bound >= 0) return reached;
    }
    if (current_.bound >= 0) state_.earlier.push_back({current_.bound, previous});
    if (tree_.has_costs) bound = std::max(state_.proved = proved_, Leap());
    if (state_.upper.moves && tree_.CostOf(*state_.upper.moves) <= proved_) {
      current_ = {.bound = proved_, .solution = state_.upper.moves};
    } else {
      current_ = Split(tree_, bound, SubtreesFor(bound), std::exchange(current_, {}));
    }
    return std::nullopt;
  }

  // The next bound by BoundByGrowth, or 0 before two iterations. The bound stays below the cost of
  // any known solution, since only a cheaper solution is of interest.
  int Leap() const {
    const std::vector<Iteration>& done = state_.earlier;
    if (done.size() < 2) return 0;
    const int most = state_.upper.moves ? tree_.CostOf(*state_.upper.moves) - 1 : kMostCost;
    return static_cast<int>(std::min<int64_t>(BoundByGrowth(done[done.size() - 2], done.back()),
                                              std::min(most, DeepestBound())));
  }

  size_t SubtreesFor(int bound) const {
    // Unsplit, the reference kernel meets nodes in the textbook's order, and gives Korf's counts.
    if (options_.kernel == KernelKind::kReference && options_.threads == 1 &&
        options_.hooks.state == nullptr && !options_.hooks.remote)
      return 1;
    const std::vector<Iteration>& done = state_.earlier;
    uint64_t previous = done.empty() ? 0 : done.back().nodes.generated;
    if (bound > proved_ && !tree_.has_costs)
      previous += static_cast<uint64_t>(Extrapolate(done, bound - tree_.step));
    // Under a weight, a small iteration says nothing of the next.
    const int workers = pool_.workers();
    const size_t fewest = tree_.weight.is_one() || workers == 1 ? 1 : size_t{32} * workers;
    return std::max(fewest, SubtreesWanted(tree_, previous, workers));
  }

  std::optional<Limit> Iterate() {
    const StopSignal stop(LimitsLeft());
    const Stopwatch clock;
    double nodes = 0;
    unfinished_ = pool_.Search(current_, stop, [&](const Subtree& done) {
      constexpr double kTellingNodes = 1e6;
      if ((nodes += static_cast<double>(done.nodes.generated)) > kTellingNodes)
        state_.nodes_per_second = nodes / clock.seconds();
      if (options_.hooks.on_subtree) options_.hooks.on_subtree(state_, done);
    });
    if (current_.solution || current_.AllDone()) return std::nullopt;
    return stop.Reached() == Limit::kTime ? Limit::kTime : Limit::kInterrupt;
  }

  // Abandons the current iteration: a solution within its bound is known, but a skipped iteration
  // may hold a shorter solution.
  void GiveUpIteration() {
    if (current_.solution) state_.upper.moves = current_.solution;
    state_.overshot += current_.DoneNodes();
    state_.overshot += std::exchange(unfinished_, {});
    current_ = {};
  }

  SearchResult Tally() const {
    SearchResult result = CountsOf(state_, unfinished_);
    result.lower_bound = std::max(tree_.estimate, tree_.weight.LengthProvedBy(proved_));
    result.peak_bytes =
        pool_.peak_bytes() +
        3 * current_.subtrees.size() *
            (sizeof(Subtree) + (tree_.has_costs ? kLongestSplit : current_.bound / 2));
    result.kernel = kKernelNames[pool_.first_kernel().kind()];
    result.threads = pool_.workers();
    if (!current_.solution) result.best_known = state_.upper.moves;
    return result;
  }

  const Tree& tree_;
  const IdaOptions& options_;
  IdaState& state_;
  SplitIteration& current_;
  bool plainly_;
  Stopwatch clock_;
  WorkerPool pool_;
  int proved_ = 0;         // No iteration with a smaller bound has a solution.
  NodeCounts unfinished_;  // in the subtrees that the last iteration left
};

}  // namespace

SearchResult CountsOf(const IdaState& state, const NodeCounts& unfinished) {
  SearchResult result;
  result.iterations.reserve(state.earlier.size() + 1);
  result.iterations = state.earlier;
  for (const Iteration& iteration : state.earlier) result.completed += iteration.nodes;
  (result.nodes = result.completed) += state.overshot;
  if (state.current.bound < 0) return result;
  NodeCounts last = state.current.DoneNodes();
  if (state.current.AllDone() && !state.current.solution) result.completed += last;
  last += unfinished;
  result.iterations.push_back({state.current.bound, last});
  result.nodes += last;
  return result;
}

SearchResult IdaStar(const Tree& tree, const IdaOptions& options) {
  IdaState own;
  return IdaSearch(tree, options, options.hooks.state != nullptr ? *options.hooks.state : own)
      .Run();
}

}  // namespace taquin
