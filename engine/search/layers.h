#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

#include "engine/search/limits.h"
#include "engine/search/problem.h"
#include "engine/search/sharded_table.h"

namespace taquin {

// The states around an origin, layer by layer: the queue and visited set of breadth-first search.
// The queue is never shortened, so it also gives the path to any state, with no parent pointers.
template <SearchProblem Problem>
class Layers {
 public:
  using State = typename Problem::State;

  Layers(const Problem& problem, const State& origin) : problem_(problem), queue_{origin} {
    seen_.ShardOf(origin).insert(origin);
  }

  // The distance of the outermost finished layer.
  int depth() const { return static_cast<int>(starts_.size()) - 2; }
  size_t LayerSize(int distance) const { return starts_[distance + 1] - starts_[distance]; }
  const State& At(int distance, size_t index) const { return queue_[starts_[distance] + index]; }
  bool Contains(const State& state) const { return seen_.ShardOf(state).contains(state); }
  size_t stored() const { return queue_.size(); }
  size_t PeakBytes(size_t inserts = 0) const {
    // A deque spends about a sixteenth on its blocks' headers and its index of them.
    return seen_.PeakBytes(inserts) +
           ((queue_.size() + inserts) * sizeof(State) +
            (ways_back_.size() + inserts) * sizeof(typename Problem::Move)) *
               17 / 16;
  }

  struct Growth {
    std::optional<State> wanted;  // the new state at which the layer was left unfinished
    Limit limit = Limit::kNone;
  };

  // Adds the next layer, unless a new state is `wanted` or a limit is reached first.
  Growth Grow(const auto& wanted, uint64_t memory, const StopSignal& stop, NodeCounts& nodes) {
    const size_t end = queue_.size();
    for (size_t next = starts_[depth()]; next < end;) {
      // The table is far larger than the cache, so children are fetched a batch ahead.
      children_.clear();
      for (; next < end && children_.size() < kBatch; ++next) Expand(next, nodes);
      if (PeakBytes(children_.size()) > memory) return {.limit = Limit::kMemory};
      if (stop.Due()) return {.limit = stop.Reached()};
      for (const auto& [child, move, shard] : children_) {
        if (!shard->insert(child).second) continue;
        queue_.push_back(child);
        if constexpr (ReversibleProblem<Problem>) ways_back_.push_back(problem_.Undo(move));
        if (wanted(child)) return {.wanted = child};
      }
    }
    starts_.push_back(queue_.size());
    return {};
  }

  // The moves from the origin to a stored state.
  std::vector<typename Problem::Move> PathTo(State state) const {
    const size_t index =
        std::find(queue_.rbegin(), queue_.rend(), state).base() - queue_.begin() - 1;
    const auto distance =
        std::upper_bound(starts_.begin(), starts_.end(), index) - starts_.begin() - 1;
    std::vector<typename Problem::Move> path;
    for (int layer = static_cast<int>(distance) - 1; layer >= 0; --layer) {
      for (size_t place = 0; place < LayerSize(layer); ++place) {
        const State& parent = At(layer, place);
        std::optional<typename Problem::Move> step;
        problem_.ForEachMove(parent, [&](auto move, const State& child) {
          if (child == state) step = move;
        });
        if (!step) continue;
        path.insert(path.begin(), *step);
        state = parent;
        break;
      }
    }
    return path;
  }

 private:
  static constexpr size_t kBatch = 128;

  struct Child {
    State state;
    typename Problem::Move move;
    typename StateSet<State>::Shard* shard;
  };

  // The parent is generated like any child, but known without a look in the table.
  void Expand(size_t index, NodeCounts& nodes) {
    const bool has_way_back = ReversibleProblem<Problem> && index > 0;
    ++nodes.expanded;
    problem_.ForEachMove(queue_[index], [&](typename Problem::Move move, const State& child) {
      ++nodes.generated;
      if constexpr (ReversibleProblem<Problem>) {
        if (has_way_back && move == ways_back_.front()) return;
      }
      children_.emplace_back(Child{child, move, &seen_.ShardOf(child)}).shard->prefetch(child);
    });
    if (has_way_back) ways_back_.pop_front();
  }

  const Problem& problem_;
  std::deque<State> queue_;
  std::vector<size_t> starts_ = {0, 1};  // of each layer in the queue, and of the next
  StateSet<State> seen_;
  std::deque<typename Problem::Move> ways_back_;  // of the states not yet expanded
  std::vector<Child> children_;
};

}  // namespace taquin
