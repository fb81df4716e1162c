#pragma once

#include <array>
#include <span>

#include "engine/base/deadline.h"
#include "engine/permutation/permutation.h"

namespace taquin {

// The group that some permutations generate, after Schreier and Sims. The group of each level keeps
// the base points of those before it in place. Every element is one product of a step from each
// level, in their order.
class StabiliserChain {
 public:
  struct Level {
    uint8_t base;
    // One for each point that the base can get its value from. The first is the identity.
    std::vector<Permutation> steps = {};
    std::vector<Permutation> generators = {};
    std::vector<Permutation> inverse_steps = {};
    std::array<int16_t, kMaxPoints> step_from = {};  // by that point, or -1
  };

  // `base` has each point once. The chain is the same on every system.
  StabiliserChain(std::span<const Permutation> generators, const Permutation& base,
                  const Deadline& deadline = {});

  // False if the deadline came first. The chain then has only some of the group's elements.
  bool is_complete() const { return is_complete_; }

  // Those with more than one step. The product of their numbers of steps is the group's order.
  const std::vector<Level>& levels() const { return levels_; }
  bool Contains(Permutation element) const { return Sifts(0, element); }

 private:
  // Whether the levels from `first` on reduce it to the identity.
  bool Sifts(size_t first, Permutation& element) const;
  void Add(size_t index, const Permutation& generator);

  // Whether those levels hold every permutation of their points that the group can have.
  bool AreFull(size_t first) const;

  Deadline deadline_;
  bool is_complete_ = true;
  std::vector<size_t> most_steps_;  // of each level
  std::vector<Level> levels_;
};

// For each point, the least one that the generators connect it with.
std::vector<uint8_t> OrbitsOf(std::span<const Permutation> generators, size_t points);

}  // namespace taquin
