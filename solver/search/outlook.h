#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/io/run_record.h"

namespace taquin {

// How far an optimal search is from its end, judged by a known solution or that of a quick beam.
struct Outlook {
  int known_length;
  int likely_length;  // on the low side
  double seconds;     // to finish the iterations below that

  // Nothing if the iterations that are `done` are too few to tell.
  static std::optional<Outlook> Of(const Puzzle& puzzle, std::span<const Iteration> done,
                                   double nodes_per_second,
                                   std::optional<Path> solution = std::nullopt);
  std::string Text() const;
};

// What to tell of an optimal search that has hit its time limit.
std::string AdviceAfterLimit(const RunRecord& record);

}  // namespace taquin
