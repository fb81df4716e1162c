#pragma once

#include <string>

#include "engine/search/direction.h"
#include "engine/search/options.h"
#include "formats/instance.h"

namespace taquin {

// The value of RunRecord::fsm when the search prunes a node's ancestors instead of using a machine.
inline constexpr const char* kAncestors = "ancestors";

// One search of one board, with the settings that it ran under.
struct RunRecord {
  Instance instance;
  Algorithm algorithm = Algorithm::kIda;
  std::string heuristic;  // empty if the algorithm has none
  // A depth, a file, "none" or kAncestors; empty if the algorithm takes no machine.
  std::string fsm;
  bool proven = true;  // whether the machine is proven to keep an optimal solution
  SearchResult result;
  Direction direction = Direction::kForward;  // of the search; the moves always lead to the goal
  double weight = 1;
  int width = 0;  // of a fixed beam
  bool heuristic_is_file = false;
  bool fsm_is_file = false;

  // The cost of the solution, which is its length unless moves have costs.
  int64_t cost() const { return instance.moves().CostOf(result.moves); }
  // Whether a blind search ran on moves with costs. Its bounds then count moves, and its solution
  // need not be the cheapest.
  bool IgnoresCosts() const { return instance.moves().has_costs() && !UsesHeuristic(algorithm); }

  // Whether the search promises a cheapest solution, given a proven machine.
  bool SeeksOptimum() const { return IsOptimal(algorithm) && weight == 1 && !IgnoresCosts(); }
  // Whether the solution's cost meets the lower bound, even if the search promises no optimum.
  bool MeetsBound() const {
    return UsesHeuristic(algorithm) && result.status == SearchStatus::kSolved &&
           cost() <= result.lower_bound;
  }
  bool HasShortestSolution() const {
    return result.status == SearchStatus::kSolved && proven && (SeeksOptimum() || MeetsBound());
  }
};

}  // namespace taquin
