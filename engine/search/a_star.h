#pragma once

#include <deque>
#include <optional>
#include <utility>
#include <variant>

#include "engine/search/limits.h"
#include "engine/search/open_list.h"
#include "engine/search/problem.h"
#include "engine/search/sharded_table.h"
#include "engine/search/weight.h"

namespace taquin {

// How A* evaluates states under a heuristic that is a plain function of the state.
//
// An evaluator for an incremental heuristic must have the same members. Its Memo is what a node in
// the open list keeps, so that the node's children are quicker to evaluate. `evaluate` is called
// only for a child that is kept.
template <class Function>
struct PlainEvaluator {
  using Memo = std::monostate;

  std::pair<int, Memo> Evaluate(const auto& state) const { return {estimate(state), {}}; }
  // Calls use(move, child, evaluate) for each legal move.
  void ForEachChild(const auto& problem, const auto& state, Memo /*memo*/, const auto& use) const {
    problem.ForEachMove(state, [&](Move move, const auto& child) {
      use(move, child, [&] { return Evaluate(child); });
    });
  }

  Function estimate;
};

// A* (Hart, Nilsson and Raphael, 1968) for a problem that meets ProblemTree's requirements. The
// heuristic must be admissible, but need not be consistent: a state that is reached more cheaply
// later is reopened. A weight above 1 gives weighted A* (Pohl, 1970), and std::nullopt gives greedy
// best-first search, which reopens nothing. The problem and the evaluator must outlive the search.
template <SearchProblem Problem, class Evaluator>
class AStar {
 public:
  AStar(const Problem& problem, const Evaluator& evaluator, std::optional<Weight> weight)
      : problem_(problem), evaluator_(evaluator), weight_(weight) {}

  SearchResult Run(const Limits& limits) {
    constexpr uint64_t kChildrenBetweenChecks = 256;
    const StopSignal stop(limits);
    SearchResult result;
    const auto root = evaluator_.Evaluate(problem_.Start());
    result.lower_bound = root.first;
    Reach(problem_.Start(), 0, {}, [&] { return root; });
    for (uint64_t next_check = 0; !open_.empty();) {
      const auto [f, g, node] = open_.Pop();
      const Record record = best_.ShardOf(node.state).at(node.state);
      if (std::cmp_less(record.g, g)) continue;  // A cheaper path has reached this state since.
      if (weight_ && weight_->LengthProvedBy(f) > result.lower_bound)
        std::tie(result.lower_bound, result.completed) =
            std::pair(weight_->LengthProvedBy(f), result.nodes);
      if (f > std::min(limits.max_depth, kMostCost)) return result.Stopped(Limit::kDepth);
      ++result.nodes.expanded;
      if (result.nodes.generated >= next_check) {
        next_check = result.nodes.generated + kChildrenBetweenChecks;
        result.peak_bytes = std::max(result.peak_bytes, BytesAfter(0));
        if (BytesAfter(kChildrenBetweenChecks) > limits.memory ||
            steps_.size() > UINT32_MAX - (1 << 20))
          return result.Stopped(Limit::kMemory);
        if (stop.Due()) return result.Stopped(stop.Reached());
      }
      if (problem_.IsGoal(node.state)) return result.Solved(PathTo(node.state, record));
      Expand(node, record, result.nodes);
    }
    return result;
  }

 private:
  using State = typename Problem::State;
  struct Node {
    State state;
    [[no_unique_address]] typename Evaluator::Memo memo;
  };
  static constexpr bool kRetraces = requires(const Problem problem, Move (*last)(const State&)) {
    problem.Retrace(problem.Start(), last);
  };
  // The cheapest known path to a state. A problem that can retrace a path from its last moves has
  // unit costs, and `link` is that move. Otherwise `link` is an index into steps_.
  using Number = std::conditional_t<kRetraces, uint16_t, uint32_t>;
  struct Record {
    Number g;
    Number link;
  };
  struct Step {
    uint32_t parent;
    Move move;
  };

  void Expand(const Node& node, Record record, NodeCounts& nodes) {
    // Children that are this cheap to make are made twice, so that their cache misses overlap.
    if constexpr (kRetraces)
      problem_.ForEachMove(node.state, [&](Move /*move*/, const State& child) {
        best_.ShardOf(child).prefetch(child);
      });
    evaluator_.ForEachChild(
        problem_, node.state, node.memo, [&](Move move, const State& child, const auto& evaluate) {
          ++nodes.generated;
          int cost = 1;
          if constexpr (requires { problem_.CostOf(child, move); })
            cost = problem_.CostOf(node.state, move);
          Reach(child, static_cast<int>(record.g) + cost, {record.link, move}, evaluate);
        });
  }

  void Reach(const State& state, int g, Step step, const auto& evaluate) {
    const Record record = {static_cast<Number>(g),
                           static_cast<Number>(kRetraces ? size_t{step.move} : steps_.size())};
    const auto [known, is_new] = best_.ShardOf(state).try_emplace(state, record);
    if (!is_new && (std::cmp_less_equal(known->second.g, g) || !weight_)) return;
    known->second = record;
    if (!kRetraces) steps_.push_back(step);
    const auto [h, memo] = evaluate();
    open_.Push(weight_ ? g + weight_->Times(h) : h, g, {state, memo});
  }

  Path PathTo(const State& goal, Record record) const {
    if constexpr (kRetraces)
      return problem_.Retrace(
          goal, [&](const State& at) { return static_cast<Move>(best_.ShardOf(at).at(at).link); });
    Path path;
    for (uint32_t at = record.link; at != 0; at = steps_[at].parent)
      path.push_back(steps_[at].move);
    return {path.rbegin(), path.rend()};
  }

  uint64_t BytesAfter(size_t children) const {
    return best_.PeakBytes(children) + open_.bytes(children) +
           steps_.size() * sizeof(Step) * 17 / 16;
  }

  const Problem& problem_;
  const Evaluator& evaluator_;
  std::optional<Weight> weight_;
  StateMap<State, Record> best_;
  OpenList<Node> open_;
  std::deque<Step> steps_;
};

// A* under a heuristic that is a plain function of the state.
template <SearchProblem Problem, class Function>
SearchResult SearchByAStar(const Problem& problem, Function estimate, const Limits& limits,
                           Weight weight) {
  const PlainEvaluator<Function> evaluator = {std::move(estimate)};
  return AStar(problem, evaluator, weight).Run(limits);
}

}  // namespace taquin
