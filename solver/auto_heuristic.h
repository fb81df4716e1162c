#pragma once

#include <optional>

#include "solver/heuristic_shelf.h"

namespace taquin {

// The policy of `--heuristic auto`. Each size has a ladder of heuristics, weakest first. A board
// starts on the highest rung in memory, and moves up once its search has taken a good part of the
// time that a higher rung takes to get. So an easy board never waits, and a hard one loses little.
class AutoHeuristic {
 public:
  explicit AutoHeuristic(const HeuristicShelf& shelf) : shelf_(shelf) {}

  HeuristicChoice First(const Board& goal) const;

  // The highest rung that fits the memory budget.
  HeuristicChoice Strongest(const Board& goal) const;
  static bool CanClimb(const Board& goal, const HeuristicChoice& current);

  struct Upgrade {
    HeuristicChoice heuristic;
    double after_seconds;  // of search with the current heuristic
  };
  // The next rung worth moving to from `current`, among those that fit the memory budget and can
  // be had within `seconds_left`.
  std::optional<Upgrade> Next(const Board& goal, const HeuristicChoice& current,
                              double seconds_left) const;

  // No rung is worth getting before this, so quicker searches need not ask.
  static constexpr double kShortestTrial = 0.005;

 private:
  const HeuristicShelf& shelf_;
};

}  // namespace taquin
