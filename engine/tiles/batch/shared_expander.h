#pragma once

#include "engine/tiles/batch/ancestry.h"
#include "engine/tiles/batch/expander.h"
#include "engine/tiles/batch/fringe.h"

namespace taquin {

// A search's expanded and generated nodes of one round in one word, so that counting a node costs
// one addition. A search leaves the JointSearch before a round could overflow either count.
class RoundCounts {
 public:
  void Add(uint64_t expanded, uint64_t generated) { both_ += expanded << 32 | generated; }
  NodeCounts counts() const { return {both_ >> 32, both_ & UINT32_MAX}; }

 private:
  uint64_t both_ = 0;
};

// The searches whose nodes share a stack, by number. Each field has an array of its own, so that
// the fields that every node touches stay in the cache.
struct Owners {
  static constexpr size_t kMost = size_t{1} << (32 - Ancestry::kOwnerShift);
  template <class T>
  using ForEach = std::array<T, kMost>;

  ForEach<bool> searching{};       // If false, the search's nodes are dropped.
  ForEach<bool> spilled{};         // The fringe had no room for one of its nodes.
  ForEach<RoundCounts> fresh{};    // counts of this round's new nodes
  ForEach<RoundCounts> revived{};  // counts of nodes taken from the fringe
  ForEach<std::optional<Path>> solutions;
  ForEach<Ancestry> ancestries;

  void Restart(uint32_t owner) {
    searching[owner] = true;
    spilled[owner] = false;
    ancestries[owner].Clear();
  }
};

// Like an Expander, but its blocks mix the nodes of several searches for one goal; see JointSearch.
class SharedExpander {
 public:
  static constexpr size_t kMostRevived = 256;  // at once

  virtual ~SharedExpander() = default;

  virtual BlockShape shape() const = 0;
  virtual int max_bound() const = 0;
  // The words that a node takes in a Fringe.
  virtual size_t node_words() const = 0;

  // Pushes a root, with its estimate as the bound.
  virtual void SeedRoot(uint32_t owner, const Board& board, const PatternHeuristic::State& estimate,
                        BlockStack& stack) = 0;
  // Pushes nodes of the fringe under the next bound. These nodes will push only their children that
  // have no slack, since the other children are in the fringe themselves.
  virtual void Revive(std::span<uint32_t> tickets, const Fringe& fringe, const Owners& owners,
                      BlockStack& stack) = 0;
  // Expands a batch, counts each search's nodes, records solutions, and adds the nodes without
  // slack to the fringe.
  virtual void Expand(Owners& owners, const Batch& batch, BlockStack& stack, Fringe& fringe) = 0;
};

}  // namespace taquin
