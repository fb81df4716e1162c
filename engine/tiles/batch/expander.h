#pragma once

#include <optional>

#include "engine/tiles/batch/block_stack.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// The part of the batch kernel that depends on the heuristic: a node format, and the inner loop
// that expands a batch.
class Expander {
 public:
  virtual ~Expander() = default;

  virtual BlockShape shape() const = 0;
  virtual int max_bound() const = 0;

  // Pushes the node at the end of `path`, which is not empty, if it is within the bound.
  virtual void Seed(const Path& path, int bound, BlockStack& stack) = 0;

  // The distance from the goal of the batch's nearest node, by any cheap measure: 0 if a node may
  // be the goal, and kNeverClose if the batch tells nothing.
  virtual int Closest(const Batch& batch) const = 0;

  // If the goal is in the batch: the first moves to the goal from the parent of the node that Seed
  // pushed, as many as nodes carry.
  virtual std::optional<Path> FindGoal(const Batch& batch) const = 0;
  virtual bool CarriesMoves() const { return false; }

  // Pushes the children that are within the bound, and returns how many were generated.
  virtual uint64_t Expand(const Batch& batch, BlockStack& stack) = 0;
};

}  // namespace taquin
