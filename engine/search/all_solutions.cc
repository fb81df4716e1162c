#include "engine/search/all_solutions.h"

#include <mutex>

namespace taquin {

// Few subtrees of the last iteration hold a solution. The fast kernel finds which, and only those
// are walked node by node.
void FindAllSolutions(const Tree& tree, const IdaOptions& options, bool list,
                      SearchResult& result) {
  const int bound = tree.CostOf(result.moves);
  const StopSignal stop(options.limits);
  std::mutex mutex;
  uint64_t count = 0;
  uint64_t bytes = 0;
  const auto walk = [&](const Subtree& subtree, SubtreeResult& found) {
    found.solution.reset();
    uint32_t nodes = 0;
    found.abandoned = !tree.MakeWalker()->Visit(subtree.path, bound, [&](const Walker::Seen& node) {
      if (++nodes % 4096 == 0 && stop.Due()) return Walker::Next::kStop;
      if (!node.is_goal) return Walker::Next::kDescend;
      const std::lock_guard lock(mutex);
      ++count;
      if (list) result.solutions.emplace_back(node.path.begin(), node.path.end());
      bytes += list ? 3 * sizeof(Path) + node.path.size() : 0;
      return bytes > options.limits.memory ? Walker::Next::kStop : Walker::Next::kSkip;
    });
  };
  SplitIteration split =
      Split(tree, bound, SubtreesWanted(tree, result.nodes.generated, options.threads));
  WorkerPool(tree, options.kernel, options.threads)
      .Search(
          split, stop, [](const Subtree&) {}, walk);
  if (!split.AllDone()) {
    result.solutions.clear();
    result.Stopped(bytes > options.limits.memory ? Limit::kMemory : stop.Reached());
    return;
  }
  std::ranges::sort(result.solutions);
  result.solution_count = count;
}

}  // namespace taquin
