#pragma once

#include "engine/tiles/board.h"
#include "solver/search/search.h"
#include "solver/store/costs.h"

// Policies are functions from a search and the store's costs to its next step. They read no clock
// and no file.
namespace taquin {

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

inline const Puzzle& PuzzleOf(const Search& search) { return search.run.instance.puzzle; }

// Asks the policy for the search's configuration, and then the one for its direction.
Step NextStep(const Search& search, const Costs& costs);

}  // namespace taquin
