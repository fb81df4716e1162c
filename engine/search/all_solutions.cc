#include "engine/search/all_solutions.h"

#include <mutex>

#include "engine/base/parallel.h"
#include "engine/search/split.h"

namespace taquin {
namespace {

// Calls `found` with every path to the goal below the end of `path`, until it returns false.
template <class H>
bool Enumerate(TreeWalk<H>& walk, const typename TreeWalk<H>::Node& node, int length, Path& path,
               const auto& found) {
  if (walk.IsGoal(node)) return found(path);
  for (const Move move : kMoves) {
    if (!walk.HasChild(node, move)) continue;
    const auto child = walk.Enter(node, move);
    path.push_back(move);
    if (walk.Cost(child) <= length && !Enumerate(walk, child, length, path, found)) return false;
    path.pop_back();
    walk.Leave(child, node);
  }
  return true;
}

}  // namespace

// Few subtrees of the last iteration hold a solution. The fast kernel finds which, and only those
// are walked node by node.
void FindAllSolutions(const SearchTree& tree, const IdaOptions& options, bool list,
                      SearchResult& result) {
  const int length = static_cast<int>(result.moves.size());
  SplitIteration split =
      Split(tree, length, SubtreesWanted(tree.heuristic, result.nodes.generated, options.threads));
  if (split.solution) split.subtrees = {Subtree()};

  const StopSignal stop(options.limits);
  std::mutex mutex;
  uint64_t count = 0;
  std::atomic<Limit> limit = Limit::kNone;
  const auto found = [&](const Path& path) {
    const std::lock_guard lock(mutex);
    if (list) result.solutions.push_back(path);
    if (result.solutions.size() * (3 * sizeof(Path) + length) > options.limits.memory)
      limit = Limit::kMemory;
    if (++count % 1024 == 0 && stop.Due()) limit = stop.Reached();
    return limit == Limit::kNone;
  };
  std::atomic<size_t> next = 0;
  OnThreads(options.threads, [&] {
    const std::unique_ptr<Kernel> kernel = MakeKernel(options.kernel, tree);
    std::visit(
        [&](const auto& heuristic) {
          TreeWalk walk(tree, heuristic);
          walk.SetBound(length);
          for (size_t index = next++; index < split.subtrees.size() && limit == Limit::kNone;
               index = next++) {
            Path path = split.subtrees[index].path;
            const SubtreeResult below = kernel->Search(path, length, stop);
            if (below.abandoned || stop.Due()) limit = stop.Reached();
            if (below.solution) Enumerate(walk, walk.GoTo(path), length, path, found);
          }
        },
        tree.heuristic);
  });
  if (limit != Limit::kNone) {
    result.solutions.clear();
    result.Stopped(limit);
    return;
  }
  std::sort(result.solutions.begin(), result.solutions.end());
  result.solution_count = count;
}

}  // namespace taquin
