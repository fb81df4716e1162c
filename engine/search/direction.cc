#include "engine/search/direction.h"

namespace taquin {
namespace {

// The race ends when an iteration of the larger tree generates this many nodes. Beyond this size
// the ratio of the two trees changes little.
constexpr uint64_t kDecisiveNodes = 2'000'000;

}  // namespace

void TurnAround(const MoveSpace& space, SearchResult& result) {
  result.moves = space.FromItsEnd(result.moves);
  if (result.best_known) result.best_known = space.FromItsEnd(*result.best_known);
  for (Path& moves : result.solutions) moves = space.FromItsEnd(moves);
  std::ranges::sort(result.solutions);
}

Standing Race(const Tree& forward, const Tree& backward, IdaOptions options, BothEnds& ends) {
  struct End {
    const Tree* tree;
    Direction direction;
    uint64_t nodes = 0;
  };
  End ahead = {&forward, Direction::kForward};
  End behind = {&backward, Direction::kBackward};
  const StopSignal stop(options.limits);
  const int max_depth = options.limits.max_depth;
  for (int bound = std::max(forward.estimate, backward.estimate); behind.nodes < kDecisiveNodes;
       bound += std::max(1, forward.step)) {
    if (bound > max_depth) return {ahead.direction, false};
    for (End* end : {&ahead, &behind}) {
      IdaState& state = ends.From(end->direction);
      if (bound >= state.current.bound) {
        options.limits.max_depth = bound;
        options.limits.seconds = stop.SecondsLeft();
        options.hooks = {.state = &state};
        const SearchResult result = IdaStar(*end->tree, options);
        if (result.status == SearchStatus::kSolved) return {end->direction, true};
        if (result.limit != Limit::kDepth || result.lower_bound <= bound)
          return {ahead.direction, false};
      }
      const auto done = std::ranges::find(state.earlier, bound, &Iteration::bound);
      end->nodes =
          (done != state.earlier.end() ? done->nodes : state.current.DoneNodes()).generated;
    }
    if (behind.nodes < ahead.nodes) std::swap(ahead, behind);
  }
  return {ahead.direction, true};
}

}  // namespace taquin
