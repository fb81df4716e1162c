#pragma once

#include <random>
#include <vector>

#include "engine/tiles/tree_walk.h"

namespace taquin {

// A sample of the nodes without slack (f equals the bound), drawn evenly from one IDA* iteration,
// with the paths to them. Such nodes are most of an iteration. The tree's heuristic must be a
// PatternHeuristic.
class TreeSample {
 public:
  // The bound is the root's h + 2 * `slack`. At each loss of slack, at most `width` of the branches
  // that lose it are followed.
  TreeSample(const SearchTree& tree, int slack, size_t width, std::mt19937_64& random);

  // bound - g of each node.
  const std::vector<uint8_t>& moves_left() const { return moves_left_; }
  // A pattern's value at each node, in the order of moves_left().
  std::vector<uint8_t> ValuesOf(const PatternView& view) const;

 private:
  using Walk = TreeWalk<PatternHeuristic>;
  struct Link {
    uint32_t parent;  // the link before, or 0 for the root
    Tile tile;
    Move move;
    uint16_t depth;
  };

  void Record(Walk& walk, const std::vector<Path>& branches, int bound);
  void RecordBelow(Walk& walk, const Walk::Node& node, uint32_t link, int bound);
  uint32_t AddLink(uint32_t parent, Tile tile, Move move);
  void SortLinksByDepth();

  Board start_;
  std::vector<Link> links_ = {{}};
  std::vector<uint32_t> link_of_node_;
  std::vector<uint8_t> moves_left_;
};

}  // namespace taquin
