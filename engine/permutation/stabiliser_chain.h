#pragma once

#include <array>
#include <span>

#include "engine/base/deadline.h"
#include "engine/permutation/permutation.h"

namespace taquin {

// The group that some permutations generate, by the Schreier-Sims algorithm (Sims, 1970). The group
// of each level fixes the base points of the earlier levels. A level's *steps* are its transversal:
// every element is a unique product of one step from each level, in their order.
class StabiliserChain {
 public:
  struct Level {
    uint8_t base;
    // A step for each point that `base` can get its value from. The first step is the identity.
    std::vector<Permutation> steps = {};
    std::vector<Permutation> generators = {};
    std::vector<Permutation> inverse_steps = {};
    std::array<int16_t, kMaxPoints> step_from = {};  // a step's index by its source point, or -1
  };

  // `base` must list each point once. The chain is the same on every system.
  StabiliserChain(std::span<const Permutation> generators, const Permutation& base,
                  const Deadline& deadline = {});

  // False if the deadline came first. The chain then has only some of the group's elements.
  bool is_complete() const { return is_complete_; }

  // The levels with more than one step. The product of their numbers of steps is the group's order.
  const std::vector<Level>& levels() const { return levels_; }
  bool Contains(Permutation element) const { return Sifts(0, element); }

 private:
  // Whether the levels from `first` on reduce `element` to the identity.
  bool Sifts(size_t first, Permutation& element) const;
  void Add(size_t index, const Permutation& generator);

  // Whether the levels from `first` on hold every permutation of their points that the group can
  // have.
  bool AreFull(size_t first) const;

  Deadline deadline_;
  bool is_complete_ = true;
  std::vector<size_t> most_steps_;  // of each level
  std::vector<Level> levels_;
};

// For each point, the least point of its orbit under the generators.
std::vector<uint8_t> OrbitsOf(std::span<const Permutation> generators, size_t points);

}  // namespace taquin
