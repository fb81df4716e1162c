#pragma once

#include <bitset>
#include <cstring>

#include "engine/permutation/permutation_puzzle.h"

namespace taquin {

// The goal test of a search. A hash of the first eight points rules out nearly all positions at
// once, however many goals there are. The puzzle must outlive the GoalSet.
class GoalSet {
 public:
  explicit GoalSet(const PermutationPuzzle& puzzle) : goals_(puzzle.goals) {
    for (Position goal : goals_) {
      goal.resize(std::max(goal.size(), sizeof(uint64_t)));
      beginnings_.set(SlotOf(goal.data()));
    }
  }

  // `position` must be padded with zeros to at least eight bytes.
  bool Has(const uint8_t* position) const {
    return beginnings_[SlotOf(position)] && std::ranges::any_of(goals_, [&](const Position& goal) {
             return std::memcmp(goal.data(), position, goal.size()) == 0;
           });
  }

 private:
  static constexpr int kSlotBits = 15;

  static size_t SlotOf(const uint8_t* position) {
    uint64_t beginning = 0;
    std::memcpy(&beginning, position, sizeof beginning);
    return beginning * 0x9e3779b97f4a7c15 >> (64 - kSlotBits);
  }

  const std::vector<Position>& goals_;
  std::bitset<1 << kSlotBits> beginnings_;
};

}  // namespace taquin
