#include "formats/positions/labels.h"

#include <absl/strings/ascii.h>

#include "formats/tokens.h"

namespace taquin {
namespace {

bool IsWeak(const std::string& word) { return IsAmong(word, {"end", "source"}); }

// A name in source code may have any other words, such as its type.
std::optional<Labelled> LabelOfName(const std::string& name, bool in_code) {
  std::optional<Labelled> found;
  for (const std::string& word : WordsOf(name)) {
    if (LabelNamed(word) != Label::kNone) {
      found = {LabelNamed(word), "", true, IsWeak(word)};
    } else if (!in_code && !IsFiller(word)) {
      return std::nullopt;
    }
  }
  return found;
}

}  // namespace

bool IsFiller(const std::string& word) {
  return IsAmong(word, {"the", "is", "state", "board", "position", "configuration", "config",
                        "grid", "puzzle", "node", "matrix", "tiles"});
}

Label LabelNamed(const std::string& word) {
  if (IsAmong(word, {"start", "starting", "initial", "init", "source"})) return Label::kStart;
  return IsAmong(word, {"goal", "target", "final", "end", "destination"}) ? Label::kGoal
                                                                          : Label::kNone;
}

std::optional<Labelled> SplitLabel(const std::string& text) {
  const size_t mark = text.find_first_of(":=");
  if (mark != std::string::npos) {
    std::optional<Labelled> found = LabelOfName(text.substr(0, mark), text[mark] == '=');
    // The colon may stand inside Markdown's emphasis.
    const size_t emphasis = text.find_first_not_of("*_");
    const bool closes = text.compare(mark + 1, emphasis, text, 0, emphasis) == 0 &&
                        text.find(text[0], emphasis) > mark;
    if (found) found->rest = Stripped(text.substr(mark + 1 + (closes ? emphasis : 0)));
    return found;
  }
  const std::string lower = absl::AsciiStrToLower(text);
  Labelled found = {Label::kNone, "", false};
  size_t at = std::min(lower.find_first_not_of("*[ "), lower.size());
  while (at < lower.size()) {
    const size_t end = std::min(lower.find_first_not_of(kLetters, at), lower.size());
    const std::string word = lower.substr(at, end - at);
    if (LabelNamed(word) == Label::kNone && !IsFiller(word)) break;
    if (!IsFiller(word)) found = {LabelNamed(word), "", false, IsWeak(word)};
    const size_t closed = std::min(lower.find_first_not_of("*]", end), lower.size());
    const bool joined =
        closed + 1 < lower.size() && lower[closed] == '_' && absl::ascii_isalpha(lower[closed + 1]);
    at = std::min(lower.find_first_not_of(" \t,", closed + (joined ? 1 : 0)), lower.size());
  }
  found.rest = text.substr(at);
  if (found.rest.size() < 4 && AsNumber(found.rest)) found.rest.clear();  // "Goal 2"
  return found.label != Label::kNone ? std::optional(found) : std::nullopt;
}

size_t FindLaterLabel(const std::string& text) {
  for (size_t at = 1; at < text.size(); ++at) {
    if (!absl::ascii_isalpha(text[at]) || absl::ascii_isalnum(text[at - 1])) continue;
    if (LabelNamed(WordsOf(text.substr(at, 10))[0]) != Label::kNone) return at;
  }
  return std::string::npos;
}

std::optional<std::string> AfterName(const std::string& text) {
  const size_t mark = text.find_first_of(":=");
  if (mark == std::string::npos || !absl::ascii_isalpha(text[0])) return std::nullopt;
  return Stripped(text.substr(mark + 1));
}

}  // namespace taquin
