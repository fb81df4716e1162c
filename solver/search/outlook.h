#pragma once

#include "formats/run_record.h"

namespace taquin {

// How far an optimal search is from its end.
struct Outlook {
  std::string text;
  bool is_hopeless;  // It may take more than a day.

  // By its iterations that are `done`, and by a solution that it knows or one that its domain finds
  // in a moment. Nothing if they are too few to tell.
  static std::optional<Outlook> Of(const Instance& instance, std::span<const Iteration> done,
                                   double nodes_per_second, const std::optional<Path>& solution,
                                   int max_depth = INT_MAX);
};

// What to tell of an optimal search that has hit its time limit.
std::string AdviceAfterLimit(const RunRecord& record);

}  // namespace taquin
