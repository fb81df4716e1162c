#pragma once

#include "formats/tiles/boards/labels.h"

namespace taquin {

// Parses a board on one line: tokens, rows separated by `/`, or `[SIZE] CHARACTERS [B|I|A|!]`. Each
// form may follow an index marked as "7:", "7." or "7)".
absl::StatusOr<WrittenStart> ParseLineBoard(const std::string& text);

// Removes an index such as "7:" from the front of `text`, and returns the index.
std::optional<int64_t> TakeMarkedIndex(std::string& text);

// Whether a text looks like a title or a table's header, rather than a mistyped board.
bool ResemblesTitle(const std::string& text);

// Parses a goal's name or a board. Empty text is the goal "last".
absl::StatusOr<WrittenPosition> ParseWrittenGoal(const std::string& text);

}  // namespace taquin
