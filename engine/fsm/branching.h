#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// How fast the tree of accepted legal paths from the bottom-right cell grows.
struct Branching {
  // paths[d] is n(d), the number of such paths of length d: exact up to 2^53.
  std::vector<double> paths;
  double limit = 0;       // of sqrt(n(d+2) / n(d))
  double odd_ratio = 0;   // limit of n(d) / n(d-1) over odd d
  double even_ratio = 0;  // the same over even d
  double at_25 = 0;       // sqrt(N(25) / N(23)), where N(d) counts the paths shorter than d
  // If there are no paths beyond some length. Nothing grows then, and all ratios are 0.
  std::optional<int> longest_path = std::nullopt;
  // Where the ratios are no limits, but those of the last `paths` from one position: that length.
  std::optional<int> measured_at = std::nullopt;
  bool is_from_one_position = false;

  // Whether the ratios say anything. From one position, paths that end say nothing of the others.
  bool HasRatios() const {
    return !paths.empty() && !(is_from_one_position && (longest_path || limit == 0));
  }
  std::optional<double> Factor() const { return HasRatios() ? std::optional(limit) : std::nullopt; }
};

// Ratios that were measured at different depths do not compare. This takes all at the least.
void MeasureAtOneDepth(std::span<Branching* const> all);

// From paths that were counted from one position. A ratio that they do not reach is 0.
Branching BranchingOfPaths(std::vector<double> paths);

// Counts by dynamic programming over (state, cell), up to `min_length` at least and on until the
// ratios settle. `size` need not be the size that the machine was made for, and means nothing
// to that of a permutation puzzle.
absl::StatusOr<Branching> MeasureBranching(const Machine& machine, Size size,
                                           const BuildResources& resources = {},
                                           int min_length = 0);

}  // namespace taquin
