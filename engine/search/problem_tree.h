#pragma once

#include "engine/fsm/machine.h"
#include "engine/search/plain_walker.h"
#include "engine/search/problem.h"

namespace taquin {

// The Tree of a SearchProblem whose Move is taquin::Move. The problem may also have:
//
//   Estimate(state)        an admissible heuristic
//   CostOf(state, move)    1 or more
//   Values(state)          a span of the bytes that tell it from other states
template <SearchProblem Problem>
class ProblemTree : public Tree {
 public:
  using State = typename Problem::State;
  static constexpr bool kHasHeuristic = requires(const Problem p, const State s) { p.Estimate(s); };
  static constexpr bool kHasCosts = requires(const Problem p, const State s) {
    p.CostOf(s, Move());
  };

  // The machine may be null. The problem and the machine must outlive the tree. `moves` is the
  // number of distinct moves, and h is 0 unless `informed`.
  ProblemTree(const Problem& problem, int moves, const Machine* machine, bool informed = false,
              Weight weighted = {})
      : problem_(problem), moves_(moves), machine_(machine), informed_(informed) {
    estimate = EstimateOf(problem.Start());
    step = kHasCosts || (kHasHeuristic && informed) ? 0 : 1;
    has_costs = kHasCosts;
    weight = weighted;
    node_cost = 10;
  }

  std::unique_ptr<Walker> MakeWalker() const override {
    return std::make_unique<PlainWalker<Walk>>(*this, Walk{*this});
  }
  int CostOf(const Path& path) const override { return Walk{*this}.GoTo(path).spent; }

 private:
  int EstimateOf([[maybe_unused]] const State& state) const {
    if constexpr (kHasHeuristic) return informed_ ? problem_.Estimate(state) : 0;
    return 0;
  }

  // The Walk for PlainWalker. Each node holds its own state, so there is no current node.
  struct Walk {
    struct Node {
      State state;
      int depth;
      int spent;
      int estimate;
      uint32_t row;
    };

    static void SetBound(int /*bound*/) {}
    Node GoTo(std::span<const Move> path) const {
      Node node = {tree.problem_.Start(), 0, 0, tree.estimate, 0};
      for (const Move wanted : path) {
        AnyChild(Node(node), [&](Move move, const Node& child) {
          if (move == wanted) node = child;
          return move == wanted;
        });
      }
      return node;
    }
    bool AnyChild(const Node& node, const auto& use) const {
      bool found = false;
      tree.problem_.ForEachMove(node.state, [&](Move move, const State& state) {
        const Machine::State next =
            tree.machine_ != nullptr ? tree.machine_->Entry(node.row, move) : Machine::Live(0);
        if (found || next == Machine::kReject) return;
        int cost = 1;
        if constexpr (kHasCosts) cost = tree.problem_.CostOf(node.state, move);
        found = use(move, Node{state, node.depth + 1, node.spent + cost, tree.EstimateOf(state),
                               Machine::RowOf(next)});
      });
      return found;
    }
    static int Spent(const Node& node) { return node.spent; }
    int Cost(const Node& node) const { return node.spent + tree.weight.Times(node.estimate); }
    bool IsGoal(const Node& node) const { return tree.problem_.IsGoal(node.state); }
    std::span<const uint8_t> position([[maybe_unused]] const Node& node) const {
      if constexpr (requires { tree.problem_.Values(node.state); })
        return tree.problem_.Values(node.state);
      return {};
    }
    static const Node& Resume(const Node& node) { return node; }
    static Node Keep(const Node& node) { return node; }
    size_t sample_bytes() const { return (1 + tree.moves_) * (sizeof(Node) + sizeof(double)); }

    const ProblemTree& tree;
  };

  const Problem& problem_;
  int moves_;
  const Machine* machine_;
  bool informed_;
};

}  // namespace taquin
