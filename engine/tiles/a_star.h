#pragma once

#include <algorithm>
#include <optional>

#include "engine/search/limits.h"
#include "engine/search/open_list.h"
#include "engine/search/sharded_table.h"
#include "engine/search/weight.h"
#include "engine/tiles/heuristics/heuristic.h"
#include "engine/tiles/tile_problem.h"

namespace taquin {

// A* (Hart, Nilsson and Raphael) with a consistent heuristic, so no board is expanded twice. Under
// a weight (Pohl), one that is reached sooner later on is expanded again. Without any weight it is
// greedy best-first search, by h alone.
template <class Packed, IncrementalHeuristic H>
SearchResult AStar(const Puzzle& puzzle, const H& heuristic, const Limits& limits = {},
                   std::optional<Weight> weight = Weight()) {
  // The state of pattern databases is too large to store with each board, and is found again.
  constexpr bool kStoresEstimate = sizeof(typename H::State) <= 8;
  struct Entry {
    Packed board;
    [[no_unique_address]] std::conditional_t<kStoresEstimate, typename H::State, std::monostate>
        estimate;
  };
  struct Arrival {
    uint16_t g;
    Move last;
  };

  const TileProblem<Packed> problem(puzzle);
  const StopSignal stop(limits);
  SearchResult result;
  StateMap<Packed, Arrival> best;
  OpenList<Entry> open;
  const auto reach = [&](const Packed& board, Arrival arrival, const typename H::State& estimate) {
    const auto [known, fresh] = best.ShardOf(board).try_emplace(board, arrival);
    if (!fresh && (known->second.g <= arrival.g || !weight)) return;
    known->second = arrival;
    Entry entry{board, {}};
    if constexpr (kStoresEstimate) entry.estimate = estimate;
    const int h = heuristic.Value(estimate);
    open.Push(weight ? arrival.g + weight->Times(h) : h, arrival.g, entry);
  };

  result.lower_bound = heuristic.Value(heuristic.Start(puzzle.start));
  reach(problem.Start(), {0, kUp}, heuristic.Start(puzzle.start));
  while (!open.empty()) {
    const auto popped = open.Pop();
    const auto& [f, g, entry] = popped;
    const Packed board = entry.board;
    if (best.ShardOf(board).at(board).g < g) continue;  // It has been reached sooner since.
    if (weight && weight->LengthProvedBy(f) > result.lower_bound) {
      result.lower_bound = weight->LengthProvedBy(f);
      result.completed = result.nodes;
    }
    if (f > limits.max_depth) return result.Stopped(Limit::kDepth);
    if (result.nodes.expanded++ % 64 == 0) {
      result.peak_bytes = std::max(result.peak_bytes, best.PeakBytes() + open.bytes());
      if (best.PeakBytes(256) + open.bytes(256) > limits.memory)
        return result.Stopped(Limit::kMemory);
      if (stop.Due()) return result.Stopped(stop.Reached());
    }
    if (problem.IsGoal(board))
      return result.Solved(
          problem.Retrace(board, [&](const Packed& at) { return best.ShardOf(at).at(at).last; }));

    typename H::State estimate;
    if constexpr (kStoresEstimate) {
      estimate = entry.estimate;
    } else {
      estimate = heuristic.Start(board.Unpack(puzzle.start.size));
    }
    const auto next_g = static_cast<uint16_t>(g + 1);
    problem.ForEachSlide(board, [&](const Slide& slide, const Packed& child) {
      ++result.nodes.generated;
      reach(child, {next_g, slide.move}, heuristic.Step(estimate, slide, child));
    });
  }
  return result;
}

}  // namespace taquin
