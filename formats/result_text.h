#pragma once

#include <string>

#include "formats/run_record.h"

// Formats a RunRecord for people. An invalid board has no text: its message goes to standard error.
namespace taquin {

// "board 3: 1 2/0 3, goal last"
std::string BoardHeading(const Instance& instance);

// "unsolvable", with the reason or the named goals that the board could reach instead.
std::string UnsolvableText(const Instance& instance);

std::string ResultText(const RunRecord& record, Notation notation, bool show_steps);

// "Line 3: .25187643, BFS - 20 moves in 0.002 seconds", as in Eckel's TJHSST course handouts.
std::string CourseLine(const RunRecord& record);

// ", cost 12", where moves have costs.
std::string CostText(const Instance& instance, const Path& path);

}  // namespace taquin
