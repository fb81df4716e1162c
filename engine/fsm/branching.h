#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// The branching factor under a pruning machine: how fast the number of legal paths that the machine
// accepts grows with their length. For sliding tiles, the blank starts at the bottom right.
struct Branching {
  // paths[d] is n(d), the number of such paths of length d: exact up to 2^53.
  std::vector<double> paths;
  double limit = 0;       // of sqrt(n(d+2) / n(d))
  double odd_ratio = 0;   // limit of n(d) / n(d-1) over odd d
  double even_ratio = 0;  // the same over even d
  double at_25 = 0;       // sqrt(N(25) / N(23)), where N(d) counts the paths shorter than d
  // Set if there are no paths beyond some length. All ratios are then 0.
  std::optional<int> longest_path = std::nullopt;
  // Set if the paths were counted from one position up to this length. The ratios are then measured
  // at that finite depth, and are not asymptotic values.
  std::optional<int> measured_at = std::nullopt;
  bool is_from_one_position = false;

  // Whether the ratios are meaningful. A finite tree from one position says nothing about other
  // positions.
  bool HasRatios() const {
    return !paths.empty() && !(is_from_one_position && (longest_path || limit == 0));
  }
  std::optional<double> Factor() const { return HasRatios() ? std::optional(limit) : std::nullopt; }
};

// Recomputes the ratios that were measured from one position at the least of their depths, since
// ratios from different depths are not comparable.
void MeasureAtOneDepth(std::span<Branching* const> all);

// The ratios of path counts from one position. A ratio that needs longer paths is 0.
Branching BranchingOfPaths(std::vector<double> paths);

// Counts paths by dynamic programming over (machine state, blank's cell), up to `min_length` at
// least and then until the ratios converge. `size` need not be the size that the machine was built
// for, and is ignored for puzzles without a board. Where legality depends on the whole position,
// MoveSpace::CountLegalPaths does the counting instead.
absl::StatusOr<Branching> MeasureBranching(const Machine& machine, Size size,
                                           const BuildResources& resources = {},
                                           int min_length = 0);

}  // namespace taquin
