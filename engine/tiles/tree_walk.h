#pragma once

#include <algorithm>
#include <array>
#include <climits>

#include "engine/fsm/machine.h"
#include "engine/search/tree.h"
#include "engine/tiles/heuristics/heuristic.h"

namespace taquin {

// The search tree of a puzzle: the paths that the pruning machine accepts, with costs from the
// heuristic. The puzzle must be solvable. Puzzle, heuristic and machine must outlive the tree.
struct SearchTree : Tree {
  SearchTree(const Puzzle& of, const Heuristic& under, const Machine& pruning,
             Weight weighted = {});

  std::unique_ptr<Walker> MakeWalker() const override;
  std::unique_ptr<Kernel> MakeKernel(KernelKind kind) const override;
  size_t WidestBeam(int depth, uint64_t memory) const override;
  void ImproveUpperBound(size_t width, int threads, const StopSignal& stop,
                         UpperBound& upper) const override;

  const Puzzle& puzzle;
  const Heuristic& heuristic;
  const Machine& machine;
  RootEstimate root;
};

// Traverses a SearchTree one node at a time, on a board that is changed in place. Enter, Leave and
// IsGoal require the board to be at the node that they are given first.
template <IncrementalHeuristic H>
class TreeWalk {
 public:
  struct Node {
    int depth;
    int blank;
    Machine::State state;
    typename H::State estimate;
  };

  TreeWalk(const SearchTree& tree, const H& heuristic)
      : puzzle_(tree.puzzle),
        heuristic_(heuristic),
        machine_(tree.machine),
        weight_(tree.weight),
        neighbors_(puzzle_.start.size),
        goal_blank_(puzzle_.goal.blank()),
        root_{0, puzzle_.start.blank(), machine_.start(),
              tree.root.StateOf<H>() != nullptr ? *tree.root.StateOf<H>()
                                                : heuristic.Start(puzzle_.start)},
        on_path_{root_} {}

  // Until this is called, a heuristic that depends on the bound drops no partition.
  void SetBound(int bound) {
    if (std::exchange(bound_, bound) == bound) return;
    last_path_.clear();
    on_path_ = {root_};
    Narrow(heuristic_, on_path_[0].estimate, bound);
  }

  // Sets the board to the end of `path`, which must be in the tree. The nodes on the way are kept,
  // since the next path often starts the same and pattern database look-ups are slow.
  Node GoTo(std::span<const Move> path) {
    std::copy(puzzle_.start.tiles.begin(), puzzle_.start.tiles.end(), tiles_.begin());
    const size_t shared = std::ranges::mismatch(path, last_path_).in1 - path.begin();
    for (size_t depth = 0; depth < shared; ++depth)
      std::swap(tiles_[on_path_[depth].blank], tiles_[on_path_[depth + 1].blank]);
    on_path_.resize(shared + 1);
    for (const Move move : path.subspan(shared)) on_path_.push_back(Enter(on_path_.back(), move));
    last_path_.assign(path.begin(), path.end());
    return on_path_.back();
  }

  bool HasChild(const Node& node, Move move) const {
    return Machine::Allows(node.state & neighbors_.LegalMoves(node.blank), move);
  }

  Node Enter(const Node& node, Move move) {
    const int from = neighbors_(node.blank, move);
    const Slide slide = {tiles_[from], from, node.blank, move};
    std::swap(tiles_[from], tiles_[node.blank]);
    Node child = {node.depth + 1, from, machine_.Next(node.state, move),
                  heuristic_.Step(node.estimate, slide, tiles_)};
    Narrow(heuristic_, child.estimate, bound_ - child.depth);
    return child;
  }

  void Leave(const Node& child, const Node& parent) {
    std::swap(tiles_[child.blank], tiles_[parent.blank]);
  }

  bool AnyChild(const Node& node, const auto& use) {
    for (const Move move : kSearchOrder) {
      if (!HasChild(node, move)) continue;
      const Node child = Enter(node, move);
      if (use(move, child)) return true;
      Leave(child, node);
    }
    return false;
  }

  using Kept = std::pair<Node, std::array<Tile, kMaxCells>>;
  Kept Keep(const Node& node) const { return {node, tiles_}; }
  const Node& Resume(const Kept& kept) {
    tiles_ = kept.second;
    return kept.first;
  }
  size_t sample_bytes() const {
    size_t bytes = sizeof(Kept) + sizeof(double);
    if constexpr (std::is_same_v<H, PatternHeuristic>) bytes += heuristic_.state_bytes();
    return (1 + kMoves.size()) * bytes;
  }

  static int Spent(const Node& node) { return node.depth; }
  // g + W h
  int Cost(const Node& node) const {
    return node.depth + weight_.Times(heuristic_.Value(node.estimate));
  }

  bool IsGoal(const Node& node) const {
    return node.blank == goal_blank_ && heuristic_.Value(node.estimate) == 0 &&
           std::equal(puzzle_.goal.tiles.begin(), puzzle_.goal.tiles.end(), tiles_.begin());
  }

  std::span<const Tile> tiles() const { return {tiles_.data(), puzzle_.start.tiles.size()}; }
  std::span<const Tile> position(const Node& /*node*/) const { return tiles(); }

  // The node at the end of a path that is not empty, and the machine edge that leads into it.
  std::pair<Node, uint32_t> GoToWithEdge(std::span<const Move> path) {
    const Node parent = GoTo(path.first(path.size() - 1));
    return {Enter(parent, path.back()), Machine::EdgeOf(parent.state, path.back())};
  }

 private:
  const Puzzle& puzzle_;
  const H& heuristic_;
  const Machine& machine_;
  Weight weight_;
  Neighbors neighbors_;
  int goal_blank_;
  int bound_ = INT_MAX;
  Node root_;
  Path last_path_;
  std::vector<Node> on_path_;  // from the root
  std::array<Tile, kMaxCells> tiles_{};
};

}  // namespace taquin
