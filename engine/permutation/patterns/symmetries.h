#pragma once

#include "engine/permutation/patterns/model.h"

namespace taquin {

// A relabelling of points and values that maps the moves onto the moves and the goals onto the
// goals, and so preserves every position's distance from the goal.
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

// The puzzle's symmetry group, mirrors included, with the identity first. Symmetries that act alike
// on every position appear once. The result is only a subgroup if the group exceeds kMostSymmetries
// or the search runs out of effort.
std::vector<PuzzleSymmetry> FindSymmetries(const PuzzleModel& model);

}  // namespace taquin
