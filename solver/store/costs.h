#pragma once

#include <algorithm>
#include <span>

#include "engine/puzzle/board.h"
#include "solver/choices.h"

namespace taquin {

// What it takes to get something into memory. It is nothing for what is there.
struct Cost {
  double seconds = 0;
  double building = 0;  // the part of the seconds that a full cache would save
  bool fits = true;     // the memory budget

  Cost operator+(const Cost& other) const {
    return {seconds + other.seconds, building + other.building, fits && other.fits};
  }
  // Getting it must leave as long again to use it.
  bool PaysWithin(double time) const { return fits && 2 * seconds <= std::max(time, 0.0); }
};

// All that policies know of the store. What cannot be had for another reason than its size costs
// nothing, so that fetching it gives the reason.
class Costs {
 public:
  virtual ~Costs() = default;

  // Quick, where a cost may need a look at the cache.
  virtual bool Has(const HeuristicChoice& heuristic, const Board& goal) const = 0;
  // For all the goals at once.
  virtual Cost CostOf(const HeuristicChoice& heuristic, std::span<const Board> goals) const = 0;
  virtual Cost CostOf(const MachineChoice& machine, Size size, Rule rule) const = 0;
};

}  // namespace taquin
