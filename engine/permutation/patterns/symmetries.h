#pragma once

#include "engine/permutation/patterns/model.h"

namespace taquin {

// Another way to look at a puzzle, in which the moves are the moves and the goals are the goals. So
// a position is as far from the goal when it is seen that way.
struct PuzzleSymmetry {
  Permutation points;  // Point i shows what points[i] had,
  Permutation values;  // and the value v is called values[v].

  Position Of(const Position& position) const {
    return Permuted(values, Permuted(position, points));
  }
  PuzzleSymmetry Then(const PuzzleSymmetry& next) const {
    return {Permuted(points, next.points), Permuted(next.values, values)};
  }
};

inline constexpr size_t kMostSymmetries = 1024;

// A group of them, mirrors included, with the identity first. Of those that do the same to every
// position it has one. It is all of them, unless there are too many.
std::vector<PuzzleSymmetry> FindSymmetries(const PuzzleModel& model);

}  // namespace taquin
