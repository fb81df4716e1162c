#pragma once

#include "formats/tiles/boards/labels.h"

namespace taquin {

// Tokens, rows with `/`, or `[SIZE] CHARACTERS [B|I|A|!]`; each may follow an index marked as
// "7:", "7." or "7)".
absl::StatusOr<WrittenStart> ParseLineBoard(const std::string& text);

// Takes "7:" off the front.
std::optional<int64_t> TakeMarkedIndex(std::string& text);

// Words such as a title or a table's heading has, rather than a board gone wrong.
bool ResemblesTitle(const std::string& text);

// A name or a board; empty text is the goal "last".
absl::StatusOr<WrittenPosition> ParseWrittenGoal(const std::string& text);

}  // namespace taquin
