#pragma once

#include "engine/search/layers.h"

namespace taquin {

// Breadth-first search from both ends, a whole layer at a time, always on the side with the smaller
// frontier. The first state that both sides know lies on a shortest path.
template <ReversibleProblem Problem>
BasicResult<typename Problem::Move> BidirectionalSearch(const Problem& problem,
                                                        const Limits& limits = {}) {
  BasicResult<typename Problem::Move> result;
  if (problem.IsGoal(problem.Start())) return result.Solved({});
  const StopSignal stop(limits);
  Layers forward(problem, problem.Start());
  Layers backward = [&] {
    if constexpr (requires { problem.Goals(); }) {
      return Layers<Problem>(problem, problem.Goals());
    } else {
      return Layers<Problem>(problem, problem.Goal());
    }
  }();
  while (true) {
    const bool forward_turn =
        forward.LayerSize(forward.depth()) <= backward.LayerSize(backward.depth());
    auto& side = forward_turn ? forward : backward;
    const auto& other = forward_turn ? backward : forward;
    if (side.LayerSize(side.depth()) == 0) return result;
    result.lower_bound = forward.depth() + backward.depth() + 1;
    if (result.lower_bound > limits.max_depth) return result.Stopped(Limit::kDepth);

    const uint64_t memory = limits.memory - std::min(limits.memory, other.PeakBytes());
    const auto [meeting, limit] = side.Grow(
        [&](const auto& state) { return other.Contains(state); }, memory, stop, result.nodes);
    result.peak_bytes = forward.PeakBytes() + backward.PeakBytes();
    if (limit != Limit::kNone) return result.Stopped(limit);
    if (meeting) {
      auto moves = forward.PathTo(*meeting);
      const auto back = backward.PathTo(*meeting);
      for (auto move = back.rbegin(); move != back.rend(); ++move)
        moves.push_back(problem.Undo(*move));
      return result.Solved(moves);
    }
    result.completed = result.nodes;
  }
}

}  // namespace taquin
