#include "engine/search/ida_star.h"

namespace taquin {
namespace {

constexpr uint64_t kFewNodes = 50;

// Adds the state's iterations and their counts.
SearchResult& Tally(SearchResult& result, const IdaState& state, const NodeCounts& unfinished) {
  result.iterations = state.earlier;
  for (const Iteration& iteration : state.earlier) result.completed += iteration.nodes;
  result.nodes = result.completed;
  if (state.current.bound < 0) return result;
  NodeCounts last = state.current.DoneNodes();
  if (state.current.AllDone() && !state.current.solution) result.completed += last;
  last += unfinished;
  result.iterations.push_back({state.current.bound, last});
  result.nodes += last;
  return result;
}

}  // namespace

SearchResult IdaStar(const SearchTree& tree, const IdaOptions& options) {
  IdaState own_state;
  IdaState& state = options.hooks.state != nullptr ? *options.hooks.state : own_state;
  SplitIteration& current = state.current;
  StopSignal stop(options.limits);
  const bool plainly = options.begin_plainly && options.kernel == KernelKind::kAuto;
  Crew crew(tree, plainly ? KernelKind::kReference : options.kernel, options.threads,
            options.hooks.remote);
  // Unsplit, the reference kernel meets nodes in the textbook's order, and gives Korf's counts.
  const bool whole = options.kernel == KernelKind::kReference && options.threads == 1 &&
                     options.hooks.state == nullptr && !options.hooks.remote;
  const auto on_subtree = [&](const Subtree& done) {
    if (options.hooks.on_subtree) options.hooks.on_subtree(state, done);
  };

  SearchResult result{.threads = options.threads};
  const int estimate = tree.root.value();
  const int step = tree.weight.is_one() ? BoundStep(tree.heuristic) : 1;
  for (int bound = current.bound >= 0 ? current.bound : tree.weight.Times(estimate);;
       bound += step) {
    result.lower_bound = std::max(estimate, tree.weight.LengthProvedBy(bound));
    if (plainly && current.DoneNodes().generated > kFewNodes) crew.Use(KernelKind::kAuto);
    result.kernel = kKernelNames[crew.first_kernel().kind()];
    if (bound > std::min(options.limits.max_depth, crew.first_kernel().max_bound()))
      return Tally(result, state, {}).Stopped(Limit::kDepth);
    if (bound > current.bound) {
      const NodeCounts previous = current.DoneNodes();
      if (current.bound >= 0) state.earlier.push_back({current.bound, previous});
      // Under a weight, a small iteration says nothing of the next.
      const size_t fewest =
          tree.weight.is_one() || crew.workers() == 1 ? 1 : size_t{32} * crew.workers();
      const size_t wanted =
          std::max(fewest, SubtreesWanted(tree.heuristic, previous.generated, crew.workers()));
      current = Split(tree, bound, whole ? 1 : wanted, std::exchange(current, {}));
    }
    const NodeCounts unfinished =
        current.solution ? NodeCounts() : crew.Search(current, stop, on_subtree);
    result.threads = crew.workers();
    result.peak_bytes =
        crew.peak_bytes() + 3 * current.subtrees.size() * (sizeof(Subtree) + bound / 2);

    if (current.solution) return Tally(result, state, unfinished).Solved(*current.solution);
    if (!current.AllDone())
      return Tally(result, state, unfinished)
          .Stopped(stop.Reached() == Limit::kTime ? Limit::kTime : Limit::kInterrupt);
    // No child was over the bound, so a higher one would search the same tree.
    if (const NodeCounts nodes = current.DoneNodes(); nodes.generated + 1 == nodes.expanded)
      return Tally(result, state, {});
  }
}

}  // namespace taquin
