#pragma once

#include "formats/run_record.h"

namespace taquin {

// How far an optimal search is from its end.
struct Outlook {
  std::string text;
  bool is_hopeless;  // The search may take more than a day.

  // Extrapolates from the iterations that are `done`, and from `solution` or else
  // Domain::SomeLength. Empty if there are fewer than three iterations, or if moves have costs.
  static std::optional<Outlook> Of(const Instance& instance, std::span<const Iteration> done,
                                   double nodes_per_second, const std::optional<Path>& solution,
                                   int max_depth = INT_MAX);
};

// What to tell of an optimal search that has hit its time limit.
std::string AdviceAfterLimit(const RunRecord& record);

}  // namespace taquin
