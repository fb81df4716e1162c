#pragma once

#include "formats/positions/goal_matcher.h"

// Lines of words above and between positions.
namespace taquin {

inline constexpr int kMostTitles = 20;  // above the first position

// Whether a text has words and few numbers.
bool IsWorded(const std::string& text);
// Whether a line starts as "Puzzle 2" or "PUZZLE 2" does. Only such a title may stand below a
// position.
bool IsHeading(const std::string& text);
// Whether each word of `line` has the same pattern of letters and digits as some word of `row`, as
// "flip2" and "f3" do.
bool IsShapedLike(const std::string& line, const std::string& row);

// Skips a title, with a note if `is_noted`. A title that seems to hold a goal or a position is an
// error.
void TakeTitle(int64_t line, const std::string& text, PositionSource& source, GoalMatcher& matcher,
               bool is_noted = true);

}  // namespace taquin
