#pragma once

#include <string>
#include <vector>

#include "engine/base/status.h"
#include "formats/text_input.h"

namespace taquin {

// A non-empty line of a puzzle definition, split into words, without its comment.
struct WordedLine {
  std::string place;  // "cube.tws:12"
  std::vector<std::string> words;
  std::string text = {};  // unlike `words`, includes what follows a semicolon
};

absl::StatusOr<std::vector<WordedLine>> ReadWordedLines(TextInput& text, const std::string& name);

// Parses a word of digits as a number from `least` to `most`. `what` names the number in errors.
absl::StatusOr<int> NumberWithin(const std::string& word, int least, int most, const char* what);

}  // namespace taquin
