#pragma once

#include "engine/search/batch/ancestry.h"
#include "engine/search/batch/expander.h"
#include "engine/search/batch/fringe.h"

namespace taquin {

// One of the searches whose nodes share a stack.
struct Owner {
  bool searching = false;  // If not, its nodes are dropped.
  bool spilled = false;    // The fringe had no room for one of its nodes.
  NodeCounts fresh;        // in this round
  NodeCounts revived;      // likewise
  std::optional<Path> solution;
  Ancestry ancestry;

  void Restart() {
    searching = true;
    spilled = false;
    ancestry.Clear();
  }
};

// Like an Expander, but its blocks mix the nodes of several searches for one goal; see Flock.
class SharedExpander {
 public:
  static constexpr size_t kMostOwners = size_t{1} << (32 - Ancestry::kOwnerShift);

  virtual ~SharedExpander() = default;

  virtual BlockShape shape() const = 0;
  virtual int max_bound() const = 0;
  // Of a node in a Fringe.
  virtual size_t row_words() const = 0;

  // Pushes a root, under the bound of its estimate.
  virtual void SeedRoot(uint32_t owner, const Board& board, const PatternHeuristic::State& estimate,
                        BlockStack& stack) = 0;
  // Pushes nodes of the fringe under the next bound. They will push only their children that have
  // no slack, since the others are in the fringe themselves.
  virtual void Revive(std::span<const uint32_t> rows, std::span<const Owner> owners,
                      BlockStack& stack) = 0;
  // Also counts, finds goals, and adds the nodes without slack to the fringe.
  virtual void Expand(std::span<Owner> owners, const Batch& batch, BlockStack& stack,
                      Fringe& fringe) = 0;
};

}  // namespace taquin
