#include "formats/worded_lines.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "formats/psvn_file.h"

namespace taquin {

absl::StatusOr<std::vector<WordedLine>> ReadWordedLines(TextInput& text, const std::string& name) {
  constexpr size_t kMostWords = 1 << 22;
  constexpr size_t kMostLines = 1 << 18;
  constexpr size_t kMostCharacters = 1 << 26;
  std::vector<WordedLine> lines;
  size_t characters = 0;
  size_t count = 0;
  bool is_psvn = false;
  while (std::optional<TextInput::Line> line = text.Next()) {
    const std::string place = absl::StrCat(name, ":", line->number);
    TAQUIN_RETURN_IF_ERROR(At(place, line->error));
    is_psvn |= lines.empty() &&
               PsvnFile::StartsWith(line->text.substr(0, line->text.find_first_of(" \t")));
    if (is_psvn) line->StartCommentAtWord("#;");
    std::vector<std::string> words =
        absl::StrSplit(is_psvn ? line->text : line->text.substr(0, line->text.find(';')),
                       absl::ByAnyChar(" \t"), absl::SkipEmpty());
    if ((count += words.size()) > kMostWords || lines.size() == kMostLines ||
        (characters += line->text.size()) > kMostCharacters)
      return BadInput(place, ": a definition may have ", FormatCount(kMostWords), " words, ",
                      FormatCount(kMostLines), " lines and ", FormatBytes(kMostCharacters));
    words.shrink_to_fit();
    if (!words.empty()) lines.push_back({place, std::move(words), line->text});
  }
  if (lines.empty()) return BadInput(name, ": no puzzle in it");
  return lines;
}

absl::StatusOr<int> NumberWithin(const std::string& word, int least, int most, const char* what) {
  int number = 0;
  if (std::ranges::all_of(word, absl::ascii_isdigit) && absl::SimpleAtoi(word, &number) &&
      number >= least && number <= most)
    return number;
  return BadInput(what, " must be from ", least, " to ", most, ", not ", Quoted(word));
}

}  // namespace taquin
