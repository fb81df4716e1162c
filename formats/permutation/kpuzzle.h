#pragma once

#include "formats/json_input.h"
#include "formats/worded_lines.h"

// cubing.js's KPuzzle JSON holds the same data as twsearch's format, so these functions translate
// the JSON into lines of that format.
namespace taquin {

// The lines for ReadTws. Each line's place, for messages, is `name` and the JSON keys.
absl::StatusOr<std::vector<WordedLine>> LinesOfKPuzzle(const OrderedJson& puzzle,
                                                       const std::string& name);

// The lines of one state, for ReadSection. Pieces count from 0.
absl::StatusOr<std::vector<WordedLine>> LinesOfPattern(const OrderedJson& pattern);

}  // namespace taquin
