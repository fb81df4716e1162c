#pragma once

#include <vector>

#include "solver/search/search.h"
#include "solver/store/costs.h"

namespace taquin {

// All that a policy knows of the store, for the puzzle of one search. What cannot be had for any
// other reason than its size costs nothing, so that fetching it gives the reason.
//
// `ends` says which ends of the search need the heuristic; kAuto stands for both.
class Costs {
 public:
  virtual ~Costs() = default;

  // Whether the heuristic is in memory. This is quick, where CostOf may look at the cache.
  virtual bool Has(const HeuristicChoice& heuristic, Direction ends) const = 0;
  virtual Cost CostOf(const HeuristicChoice& heuristic, Direction ends) const = 0;
  virtual Cost CostOf(const MachineChoice& machine) const = 0;
  // Nothing until the heuristic has been made once.
  virtual std::optional<AnyHeuristic::Strength> StrengthOf(
      const HeuristicChoice& heuristic) const = 0;
};

// The heuristics and machines that a domain offers for one search, where its request leaves them
// open. escalation.h chooses among them. The search and the costs outlive the menu.
class Menu {
 public:
  Menu(const Search& of, const Costs& prices) : search(of), costs(prices) {}
  virtual ~Menu() = default;

  // What a search starts with.
  virtual HeuristicChoice WithoutDatabases() const = 0;
  // The stronger heuristics, weakest first.
  virtual std::vector<Level> Levels() const = 0;
  // The level of a search that chooses once, unless the cache has a higher one.
  virtual HeuristicChoice Usual() const = 0;
  // The default machines, best first. The last is taken whatever it costs.
  virtual std::vector<MachineChoice> Machines(bool with_databases) const = 0;

  const Search& search;
  const Costs& costs;
  Direction ends = Direction::kForward;  // that need a heuristic from the first step on
  // Whether a search that outlasts the first trial is nearly always long. It then waits for the
  // best machine at once, and loads a cached level without first searching for as long.
  bool expects_long_searches = false;
  // Whether A* may take the place of IDA*, where duplicates are many that no machine catches.
  bool may_take_a_star = false;
};

}  // namespace taquin
