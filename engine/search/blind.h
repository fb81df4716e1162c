#pragma once

#include "engine/search/bfs.h"
#include "engine/search/bidirectional_bfs.h"
#include "engine/search/dfs.h"
#include "engine/search/options.h"

namespace taquin {

// Runs the uninformed search that `options` names: BFS, bidirectional BFS, DFS, or iterative
// deepening (ID-DFS) as plain recursion. All ignore move costs. The machine may be null.
template <SearchProblem Problem>
SearchResult SearchBlindly(const Problem& problem, const Machine* machine,
                           const SolveOptions& options) {
  if (options.algorithm == Algorithm::kBfs) return BreadthFirstSearch(problem, options.limits);
  if constexpr (ReversibleProblem<Problem>) {
    if (options.algorithm == Algorithm::kBidirectionalBfs)
      return BidirectionalSearch(problem, options.limits);
  }
  if (!options.KeepsNoVisitedSet())
    return DepthFirstSearch(problem, options.limits, options.tracer);
  const Stopwatch clock;
  const auto on_pass = [&](const std::vector<Iteration>& done) {
    if (!options.hooks.on_subtree) return;
    IdaState state = {done, {.bound = done.back().bound + 1}};
    state.nodes_per_second = static_cast<double>(CountsOf(state).nodes.generated) / clock.seconds();
    options.hooks.on_subtree(state, {});
  };
  const auto run = [&](auto control) {
    return options.algorithm == Algorithm::kDfs
               ? LimitedDepthFirstSearch(problem, options.limits, control, options.tracer)
               : IterativeDeepening(problem, options.limits, control, options.tracer, on_pass);
  };
  return options.skip_ancestors ? run(SkipAncestors()) : run(SkipByMachine(machine));
}

}  // namespace taquin
