#include "engine/search/ida_star.h"

#include "engine/search/crew.h"
#include "engine/search/split.h"

namespace taquin {

SearchResult IdaStar(const SearchTree& tree, const IdaOptions& options) {
  StopSignal stop(options.limits);
  Crew crew(tree, options.kernel, options.threads);
  const int max_bound = std::min(options.limits.max_depth, crew.first_kernel().max_bound());
  // Unsplit, the reference kernel meets nodes in the textbook's order, and gives Korf's counts.
  const bool whole = options.kernel == KernelKind::kReference && options.threads == 1;

  SearchResult result;
  result.kernel = kKernelNames[crew.first_kernel().kind()];
  result.threads = options.threads;
  NodeCounts nodes;
  SplitIteration previous;
  for (int bound = Estimate(tree.heuristic, tree.puzzle.start);;
       bound += BoundStep(tree.heuristic)) {
    result.lower_bound = bound;
    if (bound > max_bound) return result.Stopped(Limit::kDepth);

    SplitIteration split =
        Split(tree, bound, whole ? 1 : SubtreesWanted(tree.heuristic, nodes.generated));
    const SubtreeResult below = crew.Search(split, SearchOrder(split, previous), stop);
    nodes = split.nodes;
    nodes += below.nodes;
    result.nodes += nodes;
    result.iterations.push_back({bound, nodes});
    result.peak_bytes = crew.peak_bytes() + (split.subtrees.size() + previous.subtrees.size()) *
                                                (sizeof(Subtree) + bound);

    if (split.solution) return result.Solved(*split.solution);
    if (below.solution) return result.Solved(*below.solution);
    if (below.abandoned) return result.Stopped(stop.Reached());
    result.completed += nodes;
    // No child was over the bound, so a higher one would search the same tree.
    if (nodes.generated + 1 == nodes.expanded) return result;
    previous = std::move(split);
  }
}

}  // namespace taquin
