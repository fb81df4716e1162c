#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "engine/search/limits.h"
#include "engine/search/problem.h"
#include "engine/search/sharded_table.h"
#include "engine/storage/chunked_list.h"

namespace taquin {

// The states around an origin, layer by layer: the queue and visited set of breadth-first search.
// The queue is never shortened, so it also gives the path to any state, with no parent pointers.
template <SearchProblem Problem>
class Layers {
 public:
  using State = typename Problem::State;

  Layers(const Problem& problem, const State& origin) : Layers(problem, std::span(&origin, 1)) {}
  // Distances are from the nearest origin. The problem must outlive this object.
  Layers(const Problem& problem, std::span<const State> origins) : problem_(problem) {
    for (const State& origin : origins) {
      if (seen_.ShardOf(origin).insert(origin).second) queue_.push_back(origin);
    }
    starts_.push_back(queue_.size());
  }

  // The distance of the outermost finished layer.
  int depth() const { return static_cast<int>(starts_.size()) - 2; }
  size_t LayerSize(int distance) const { return starts_[distance + 1] - starts_[distance]; }
  const State& At(int distance, size_t index) const { return queue_[starts_[distance] + index]; }
  bool Contains(const State& state) const { return seen_.ShardOf(state).contains(state); }
  size_t stored() const { return queue_.size(); }
  // The most memory held while the pending children are added.
  size_t PeakBytes() const {
    size_t most_for_a_shard = 0;
    size_t batch_bytes = children_.capacity() * sizeof(Child);
    for (const auto& indices : children_of_shard_) {
      most_for_a_shard = std::max(most_for_a_shard, indices.size());
      batch_bytes += indices.capacity() * sizeof(uint32_t);
    }
    // A deque spends about a sixteenth on its blocks' headers and its index of them.
    return seen_.PeakBytes(most_for_a_shard) + batch_bytes + queue_.BytesWith(children_.size()) +
           (ways_back_.size() + children_.size()) * sizeof(typename Problem::Move) * 17 / 16;
  }

  struct Growth {
    std::optional<State> wanted;  // the new state at which the layer was left unfinished
    Limit limit = Limit::kNone;
  };

  // Adds the next layer, but stops early at a limit or at a child for which `wanted` returns true.
  // `wanted` must be false for every state that is already stored.
  Growth Grow(const auto& wanted, uint64_t memory, const StopSignal& stop, NodeCounts& nodes) {
    const size_t end = queue_.size();
    for (size_t next = starts_[depth()]; next < end;) {
      const size_t batch = std::clamp<size_t>(stored() / 32, 128, 1 << 19);
      std::optional<State> found;
      for (; next < end && children_.size() < batch && !found; ++next)
        found = Expand(next, wanted, nodes);
      const Limit limit = PeakBytes() > memory ? Limit::kMemory
                          : stop.Due()         ? stop.Reached()
                                               : Limit::kNone;
      if (found) queue_.push_back(*found);
      if (!found && limit == Limit::kNone) AddNewChildren();
      children_.clear();
      for (auto& indices : children_of_shard_) indices.clear();
      if (found) return {.wanted = found};
      if (limit != Limit::kNone) return {.limit = limit};
    }
    starts_.push_back(queue_.size());
    return {};
  }

  // The moves to a stored state, from the first origin that is nearest.
  std::vector<typename Problem::Move> PathTo(State state) const {
    size_t index = queue_.size() - 1;
    while (queue_[index] != state) --index;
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
  struct Child {
    State state;
    typename Problem::Move move;
    bool is_new = false;
  };

  // The move back to the parent counts as generated, but needs no look-up in the visited set.
  std::optional<State> Expand(size_t index, const auto& wanted, NodeCounts& nodes) {
    const bool has_way_back = ReversibleProblem<Problem> && index >= starts_[1];
    std::optional<State> found;
    ++nodes.expanded;
    problem_.ForEachMove(queue_[index], [&](typename Problem::Move move, const State& child) {
      ++nodes.generated;
      if constexpr (ReversibleProblem<Problem>) {
        if (has_way_back && move == ways_back_.front()) return;
      }
      if (wanted(child)) found = child;
      children_of_shard_[seen_.IndexOf(child)].push_back(children_.size());
      children_.push_back({child, move});
    });
    if (has_way_back) ways_back_.pop_front();
    return found;
  }

  // The visited set is far larger than the cache and the TLB, so it is probed a shard at a time.
  // The queue still gets the children in the order in which they were generated.
  void AddNewChildren() {
    constexpr size_t kAhead = 16;
    for (const std::vector<uint32_t>& indices : children_of_shard_) {
      if (indices.empty()) continue;
      auto& shard = seen_.ShardOf(children_[indices[0]].state);
      for (size_t i = 0; i < indices.size(); ++i) {
        if (i + kAhead < indices.size()) shard.prefetch(children_[indices[i + kAhead]].state);
        children_[indices[i]].is_new = shard.insert(children_[indices[i]].state).second;
      }
    }
    for (const Child& child : children_) {
      if (!child.is_new) continue;
      queue_.push_back(child.state);
      if constexpr (ReversibleProblem<Problem>) ways_back_.push_back(problem_.Undo(child.move));
    }
  }

  const Problem& problem_;
  ChunkedList<State> queue_;
  std::vector<size_t> starts_ = {0};  // of each layer in the queue, and of the next
  StateSet<State> seen_;
  std::deque<typename Problem::Move> ways_back_;  // the move to each unexpanded state's parent
  std::vector<Child> children_;                   // generated, and not yet looked up
  std::array<std::vector<uint32_t>, StateSet<State>::kShards> children_of_shard_;
};

}  // namespace taquin
