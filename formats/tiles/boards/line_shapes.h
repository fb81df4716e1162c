#pragma once

#include "formats/tiles/boards/labels.h"

namespace taquin {

// A board that stands on one line.
struct LineBoard {
  WrittenBoard board;
  std::optional<int64_t> index;
  std::string compact;
  char algorithm_letter = 0;
};

// Tokens, rows with `/`, or `[SIZE] CHARACTERS [B|I|A|!]`; each may follow an index marked as
// "7:", "7." or "7)".
absl::StatusOr<LineBoard> ParseLineBoard(const std::string& text);

// Takes "7:" off the front.
std::optional<int64_t> TakeMarkedIndex(std::string& text);

// 0 1 2 ..., 1 2 3 ... or A B C ...
bool CountsColumns(const Tokens& names);

// Words such as a title or a table's heading has, rather than a board gone wrong.
bool ResemblesTitle(const std::string& text);

// A name or a board; empty text is the goal "last".
absl::StatusOr<WrittenGoal> ParseWrittenGoal(const std::string& text);

}  // namespace taquin
