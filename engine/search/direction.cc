#include "engine/search/direction.h"

namespace taquin {
namespace {

// Of the larger tree's iteration. Beyond this size the ratio of the two changes little.
constexpr uint64_t kDecisiveNodes = 2'000'000;

}  // namespace

void TurnAround(SearchResult& result) {
  result.moves = Reversed(result.moves);
  for (Path& moves : result.solutions) moves = Reversed(moves);
  std::ranges::sort(result.solutions);
}

HeadStart Race(const SearchTree& forward, const SearchTree& backward, IdaOptions options,
               IdaState begun) {
  struct End {
    const SearchTree* tree;
    HeadStart search;
    uint64_t nodes = 0;
  };
  End ahead = {&forward, {Direction::kForward, std::move(begun)}};
  End behind = {&backward, {Direction::kBackward, {}}};
  const StopSignal stop(options.limits);
  const int max_depth = options.limits.max_depth;
  for (int bound = std::max(Estimate(forward.heuristic, forward.puzzle.start),
                            Estimate(backward.heuristic, backward.puzzle.start));
       bound <= max_depth && behind.nodes < kDecisiveNodes; bound += BoundStep(forward.heuristic)) {
    for (End* end : {&ahead, &behind}) {
      IdaState& state = end->search.state;
      if (bound >= state.current.bound) {
        options.limits.max_depth = bound;
        options.limits.seconds = stop.SecondsLeft();
        options.hooks = {.state = &state};
        const SearchResult result = IdaStar(*end->tree, options);
        if (result.status == SearchStatus::kSolved) return std::move(end->search);
        if (result.limit != Limit::kDepth || result.lower_bound <= bound)
          return std::move(ahead.search);
      }
      const auto done = std::ranges::find(state.earlier, bound, &Iteration::bound);
      end->nodes =
          (done != state.earlier.end() ? done->nodes : state.current.DoneNodes()).generated;
    }
    if (behind.nodes < ahead.nodes) std::swap(ahead, behind);
  }
  return std::move(ahead.search);
}

}  // namespace taquin
