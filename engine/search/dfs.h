#pragma once

#include <deque>

#include "engine/search/iddfs.h"
#include "engine/search/sharded_table.h"

namespace taquin {

// Depth-first search with a visited set and no depth limit. Its solutions are rarely short.
template <SearchProblem Problem>
BasicResult<typename Problem::Move> DepthFirstSearch(
    const Problem& problem, const Limits& limits = {},
    Tracer<typename Problem::Move>* tracer = nullptr) {
  using State = typename Problem::State;
  using ProblemMove = typename Problem::Move;
  struct Pending {
    State state;
    ProblemMove move;
    uint32_t depth;
  };

  BasicResult<ProblemMove> result;
  const StopSignal stop(limits);
  StateSet<State> visited;
  visited.ShardOf(problem.Start()).insert(problem.Start());
  std::deque<Pending> stack = {{problem.Start(), ProblemMove(), 0}};
  std::vector<ProblemMove> path;
  const auto bytes_with = [&](size_t more) {
    return visited.PeakBytes(more) + (stack.size() + more) * sizeof(Pending) * 17 / 16 +
           2 * (path.size() + more) * sizeof(ProblemMove);
  };
  while (!stack.empty()) {
    const Pending node = stack.back();
    stack.pop_back();
    path.resize(node.depth);
    if (node.depth > 0) path.back() = node.move;
    if (tracer != nullptr && node.depth > 0) tracer->Tried(static_cast<int>(node.depth), node.move);
    if (tracer != nullptr) tracer->CheckedGoal();
    if (result.nodes.expanded++ % 64 == 0) {
      result.peak_bytes = std::max(result.peak_bytes, bytes_with(0));
      if (bytes_with(256) > limits.memory) return result.Stopped(Limit::kMemory);
      if (stop.Due()) return result.Stopped(stop.Reached());
    }
    if (problem.IsGoal(node.state)) return result.Solved(std::move(path));
    problem.ForEachMove(node.state, [&](ProblemMove move, const State& child) {
      ++result.nodes.generated;
      if (visited.ShardOf(child).insert(child).second)
        stack.push_back({child, move, node.depth + 1});
    });
  }
  return result;
}

}  // namespace taquin
