#pragma once

#include <vector>

#include "solver/search/search.h"
#include "solver/store/costs.h"

namespace taquin {

// All that a policy knows of the store, for the puzzle of one search. A heuristic or machine that
// is unavailable for a reason other than its size costs nothing, so that the fetch reports the
// reason. `ends` says which ends of the search need the heuristic; kAuto stands for both.
class Costs {
 public:
  virtual ~Costs() = default;

  // Whether the heuristic is in memory. This is quick, where CostOf may look at the cache.
  virtual bool Has(const HeuristicChoice& heuristic, Direction ends) const = 0;
  virtual Cost CostOf(const HeuristicChoice& heuristic, Direction ends) const = 0;
  virtual Cost CostOf(const MachineChoice& machine) const = 0;
  // Empty until the heuristic has been made once.
  virtual std::optional<AnyHeuristic::Strength> StrengthOf(
      const HeuristicChoice& heuristic) const = 0;
};

// The heuristics and machines that a domain offers for one search, where its request leaves them
// open. escalation.h chooses among them. The search and the costs outlive the menu.
class Menu {
 public:
  Menu(const Search& of, const Costs& prices) : search(of), costs(prices) {}
  virtual ~Menu() = default;

  // The heuristic that a search starts with.
  virtual HeuristicChoice WithoutDatabases() const = 0;
  // The stronger heuristics, weakest first.
  virtual std::vector<Level> Levels() const = 0;
  // The heuristic of a search that never changes it, unless the cache has a higher level.
  virtual HeuristicChoice Usual() const = 0;
  // The default machines, best first. The last is taken whatever it costs.
  virtual std::vector<MachineChoice> Machines(bool with_databases) const = 0;

  const Search& search;
  const Costs& costs;
  Direction ends = Direction::kForward;  // the ends that need a heuristic from the first step on
  // Whether a search that outlasts kFirstTrial is nearly always long. If so, a search waits for the
  // best machine at once, and loads a cached level without first searching to pay for the load.
  bool expects_long_searches = false;
  // Whether A* may replace IDA* when there are many duplicates that no machine catches.
  bool may_take_a_star = false;
};

}  // namespace taquin
