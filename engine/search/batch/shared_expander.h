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
};

// An expander whose blocks can mix the nodes of several searches for one goal; see Flock.
class SharedExpander : public Expander {
 public:
  static constexpr size_t kMostOwners = size_t{1} << (32 - Ancestry::kOwnerShift);

  // From now on nodes name their owners. Returns the words of a node in a Fringe.
  virtual size_t Share() = 0;
  // As Seed, in the owner's tree.
  virtual void SeedFor(uint32_t owner, TreeWalk<PatternHeuristic>& walk, std::span<const Move> path,
                       int bound, BlockStack& stack) = 0;
  // Pushes nodes of the fringe under the next bound. They will push only their children that have
  // no slack, since the others are in the fringe themselves.
  virtual void Revive(std::span<const uint32_t> rows, std::span<const Owner> owners,
                      BlockStack& stack) = 0;
  // As Expand. It also counts, finds goals, and adds the nodes without slack to the fringe.
  virtual void ExpandFor(std::span<Owner> owners, const Batch& batch, BlockStack& stack,
                         Fringe& fringe) = 0;
};

}  // namespace taquin
