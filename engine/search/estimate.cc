#include "engine/search/estimate.h"

#include <cmath>
#include <deque>
#include <random>

#include "engine/puzzle/packed_board.h"

namespace taquin {
namespace {

template <class H>
class Sampler {
 public:
  Sampler(const SearchTree& tree, const H& heuristic, size_t samples, uint64_t seed)
      : tree_(tree),
        heuristic_(heuristic),
        neighbors_(tree.puzzle.start.size),
        samples_(samples),
        random_(seed) {}

  // If the heuristic depends on the bound, only the last of these is right.
  std::vector<IterationEstimate> Run(int last_bound) {
    const Board& start = tree_.puzzle.start;
    Node root = {LargeBoard::Pack(start.tiles), start.blank(), tree_.machine.start(),
                 *tree_.root.StateOf<H>(), 1};
    const int first_bound = heuristic_.Value(root.estimate);
    const int step = heuristic_.bound_step();
    if (last_bound < first_bound) return {};
    Narrow(heuristic_, root.estimate, last_bound);
    // Stratum s holds the nodes that the iteration with bound first_bound + s * step is the first
    // to expand.
    std::vector<IterationEstimate> sums((last_bound - first_bound) / step + 1);
    std::vector<std::deque<Node>> level(sums.size());
    std::vector<std::deque<Node>> next(sums.size());
    level[0].push_back(root);
    for (int depth = 0; depth <= last_bound; ++depth, std::swap(level, next)) {
      for (size_t stratum = 0; stratum < sums.size(); ++stratum) {
        Thin(level[stratum]);
        for (const Node& node : level[stratum]) {
          sums[stratum].expanded += node.weight;
          ForEachChild(node, [&](Node child) {
            Narrow(heuristic_, child.estimate, last_bound - depth - 1);
            sums[stratum].generated += node.weight;
            const auto own = static_cast<size_t>(
                (depth + 1 + heuristic_.Value(child.estimate) - first_bound) / step);
            if (own < sums.size()) next[own].push_back(child);
          });
        }
        level[stratum].clear();
      }
    }
    for (size_t stratum = 0; stratum < sums.size(); ++stratum) {
      sums[stratum].bound = first_bound + static_cast<int>(stratum) * step;
      sums[stratum].expanded += stratum > 0 ? sums[stratum - 1].expanded : 0;
      sums[stratum].generated += stratum > 0 ? sums[stratum - 1].generated : 0;
    }
    return sums;
  }

  // A stratum's sample, and up to four children of each.
  static size_t BytesPerSample(const H& heuristic) {
    if constexpr (std::is_same_v<H, PatternHeuristic>)
      return 5 * (sizeof(Node) + heuristic.state_bytes());
    return 5 * sizeof(Node);
  }

 private:
  struct Node {
    LargeBoard board;
    int blank;
    Machine::State state;
    typename H::State estimate;
    double weight;
  };

  void ForEachChild(const Node& node, const auto& use) const {
    for (const Move move : kMoves) {
      if (!Machine::Allows(node.state & neighbors_.LegalMoves(node.blank), move)) continue;
      const int from = neighbors_(node.blank, move);
      const LargeBoard board = node.board.Slid(from, node.blank);
      use(Node{board, from, tree_.machine.Next(node.state, move),
               heuristic_.Step(node.estimate, {node.board[from], from, node.blank, move}, board),
               node.weight});
    }
  }

  // Systematic sampling: marks at even steps along the weights pick the nodes that stay.
  void Thin(std::deque<Node>& nodes) {
    if (nodes.size() <= samples_) return;
    double spacing = 0;
    for (const Node& node : nodes) spacing += node.weight / static_cast<double>(samples_);
    double to_mark = spacing * static_cast<double>(random_() >> 11) * 0x1p-53;
    std::erase_if(nodes, [&](Node& node) {
      if (node.weight >= spacing) return false;
      to_mark -= std::exchange(node.weight, spacing);
      if (to_mark >= 0) return true;
      to_mark += spacing;
      return false;
    });
  }

  const SearchTree& tree_;
  const H& heuristic_;
  Neighbors neighbors_;
  size_t samples_;
  std::mt19937_64 random_;
};

}  // namespace

std::vector<IterationEstimate> EstimateIterations(const SearchTree& tree, int last_bound,
                                                  size_t samples, uint64_t seed) {
  const auto sample = [&](int bound, size_t count) {
    return std::visit(
        [&]<class H>(const H& heuristic) {
          return Sampler<H>(tree, heuristic, count, seed).Run(bound);
        },
        tree.heuristic);
  };
  std::vector<IterationEstimate> estimates = sample(last_bound, samples);
  if (!DependsOnBound(tree.heuristic)) return estimates;
  for (IterationEstimate& estimate : estimates) {
    if (estimate.bound != last_bound) estimate = sample(estimate.bound, 1 + samples / 4).back();
  }
  return estimates;
}

size_t MostSamples(const SearchTree& tree, int last_bound, uint64_t memory) {
  const int strata = 1 + std::max(0, last_bound - tree.root.value()) / BoundStep(tree.heuristic);
  const size_t bytes =
      std::visit([]<class H>(const H& h) { return Sampler<H>::BytesPerSample(h); }, tree.heuristic);
  return std::max<size_t>(1, memory / bytes / strata);
}

double Extrapolate(std::span<const Iteration> done, int last_bound) {
  const Iteration& last = done.back();
  const int step = last.bound - done[done.size() - 2].bound;
  const Iteration& before = done[done.size() - (step == 1 ? 3 : 2)];
  auto nodes = static_cast<double>(last.nodes.generated);
  const double growth =
      std::pow(nodes / static_cast<double>(before.nodes.generated + 1), step / 2.0);
  double total = 0;
  for (int bound = last.bound + step; bound <= last_bound; bound += step) total += nodes *= growth;
  return total;
}

}  // namespace taquin
