#include "engine/io/boards/dressing.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cstring>

#include "engine/io/boards/written_board.h"

namespace taquin {
namespace {

constexpr const char* kLetters = "abcdefghijklmnopqrstuvwxyz";

bool IsAnyOf(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

Label LabelNamed(const std::string& word) {
  if (IsAnyOf(word, {"start", "starting", "initial", "init"})) return Label::kStart;
  return IsAnyOf(word, {"goal", "target", "final"}) ? Label::kGoal : Label::kNone;
}

bool IsFiller(const std::string& word) {
  return IsAnyOf(word, {"the", "is", "state", "board", "position", "configuration", "config",
                        "grid", "puzzle", "node", "matrix", "tiles"});
}

// In lower case; goalState and goal_state are two words.
Tokens WordsOf(const std::string& text) {
  Tokens words;
  char before = ' ';
  for (const char sign : text) {
    if (absl::ascii_isalpha(sign)) {
      if (!absl::ascii_isalpha(before) ||
          (absl::ascii_islower(before) && absl::ascii_isupper(sign)))
        words.emplace_back();
      words.back() += absl::ascii_tolower(sign);
    }
    before = sign;
  }
  return words;
}

// A name in source code may have any other words, such as its type.
Label LabelOfName(const std::string& name, bool in_code) {
  Label label = Label::kNone;
  for (const std::string& word : WordsOf(name)) {
    if (LabelNamed(word) != Label::kNone) {
      label = LabelNamed(word);
    } else if (!in_code && !IsFiller(word)) {
      return Label::kNone;
    }
  }
  return label;
}

std::string Stripped(const std::string& text) {
  return std::string(absl::StripAsciiWhitespace(text));
}

void ReplaceBoxLines(std::string& text) {
  // They all begin with these two bytes in UTF-8, or with the next pair.
  for (size_t at = 0; (at = text.find('\xe2', at)) != std::string::npos; ++at) {
    if (at + 2 < text.size() && (text[at + 1] == '\x94' || text[at + 1] == '\x95'))
      text.replace(at, 3, "|");
  }
}

// "1-2-3", "1 - 2 - 3" and "123-456-780". One dash alone is a blank.
void ReplaceDashes(std::string& text) {
  const Tokens parts = absl::StrSplit(text, '-');
  if (parts.size() < 3) return;
  size_t alike = 0;
  for (const std::string& part : parts) {
    const Tokens tiles = SplitTokens(part);
    if (tiles.empty() || (tiles.size() > 1 && !absl::StrContains(part, '/'))) return;
    alike += Stripped(part).size() == parts.size() ? 1 : 0;
    if (tiles[0].size() > 4 && AsNumber(tiles[0])) return;
  }
  std::ranges::replace(text, '-', alike == parts.size() ? '/' : ' ');
}

// A 15-puzzle packed into a number, which loses a leading 0.
void ReplaceHexadecimal(std::string& text) {
  if (!absl::StartsWithIgnoreCase(text, "0x")) return;
  const size_t end = std::min(text.find_first_not_of("0123456789abcdefABCDEF", 2), text.size());
  if ((end == 17 || end == 18) && text.find_first_not_of("uUlL,;", end) == std::string::npos)
    text = std::string(18 - end, '0') + text.substr(2, end - 2);
}

}  // namespace

std::optional<Labelled> SplitLabel(const std::string& text) {
  const size_t mark = text.find_first_of(":=");
  if (mark != std::string::npos) {
    const Label label = LabelOfName(text.substr(0, mark), text[mark] == '=');
    if (label == Label::kNone) return std::nullopt;
    return Labelled{label, Stripped(text.substr(mark + 1)), true};
  }
  const std::string lower = absl::AsciiStrToLower(text);
  Labelled found = {Label::kNone, "", false};
  size_t at = std::min(lower.find_first_not_of("*[ "), lower.size());
  while (at < lower.size()) {
    const size_t end = std::min(lower.find_first_not_of(kLetters, at), lower.size());
    const std::string word = lower.substr(at, end - at);
    if (LabelNamed(word) == Label::kNone && !IsFiller(word)) break;
    if (!IsFiller(word)) found.label = LabelNamed(word);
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
    const Tokens words = WordsOf(text.substr(at, 10));
    if (LabelNamed(words[0]) != Label::kNone) return at;
  }
  return std::string::npos;
}

std::optional<std::string> AfterName(const std::string& text) {
  const size_t mark = text.find_first_of(":=");
  if (mark == std::string::npos || !absl::ascii_isalpha(text[0])) return std::nullopt;
  return Stripped(text.substr(mark + 1));
}

bool IsRule(const std::string& text) {
  return text.find_first_not_of("+-=|:_ ") == std::string::npos &&
         std::ranges::count_if(text, [](char sign) { return sign != ' '; }) >= 3 &&
         (absl::StrContains(text, '+') || absl::StrContains(text, "--") ||
          absl::StrContains(text, "==") || absl::StrContains(text, "__") ||
          absl::StrContains(text, ":-"));
}

absl::Status Undresser::Undress(std::string& text) {
  if (blank_.empty() && open_in_call_ == 0 &&
      std::ranges::all_of(text,
                          [](char sign) {
                            return absl::ascii_isdigit(sign) || sign == ' ' || sign == ',' ||
                                   sign == '/';
                          }) &&
      !absl::StrContains(text, "//"))
    return absl::OkStatus();
  ReplaceBoxLines(text);
  if (const size_t remark = text.find("//");
      remark != std::string::npos && (remark == 0 || text[remark - 1] == ' '))
    text.resize(remark);
  absl::Status status = DropCall(text);
  if (text.find_first_of("([{") != std::string::npos)
    absl::StrReplaceAll({{"''", "_"},
                         {"\"\"", "_"},
                         {"[' '", "[_"},
                         {", ' '", ", _"},
                         {"[\" \"", "[_"},
                         {", \" \"", ", _"}},
                        &text);
  ReplaceHexadecimal(text);
  ReplaceDashes(text);
  MarkBlank(text);
  return status;
}

absl::Status Undresser::DropCall(std::string& text) {
  for (const char* call :
       {"np.array(", "numpy.array(", "np.asarray(", "array(", "torch.tensor(", "tensor("}) {
    if (!text.starts_with(call)) continue;
    text.erase(0, std::strlen(call));
    open_in_call_ = 1;
  }
  if (text.starts_with("new ")) text.erase(0, text.find('{'));
  for (size_t at = 0; at < text.size() && open_in_call_ > 0; ++at) {
    open_in_call_ += (text[at] == '(' ? 1 : 0) - (text[at] == ')' ? 1 : 0);
    if (open_in_call_ > 0) continue;
    const Tokens shape =
        SplitTokens(absl::StrReplaceAll(text.substr(at), {{"(", " "}, {")", " "}}));
    text.resize(std::min(at, text.find("dtype")));
    if (shape.size() == 3 && shape[0] == ".reshape" && shape[1] != shape[2])
      return BadInput(
          "a reshaped list is not read; write its rows as lists, or leave the reshape out and give "
          "--size");
  }
  return absl::OkStatus();
}

void Undresser::MarkBlank(std::string& text) const {
  if (blank_.empty()) return;
  const auto is_edge = [&](size_t at) {
    return at >= text.size() || absl::StrContains(" \t,;\"'|/()[]{}", text[at]);
  };
  bool found = false;
  for (size_t at = 0; (at = text.find(blank_, at)) != std::string::npos; ++at) {
    if (!is_edge(at - 1) || !is_edge(at + blank_.size())) continue;
    text.replace(at, blank_.size(), "_");
    found = true;
  }
  // A board of one character a tile.
  if (!found && blank_.size() == 1 && !absl::ascii_isdigit(blank_[0]) &&
      SplitTokens(text).size() <= 3)
    std::ranges::replace(text, blank_[0], '_');
}

}  // namespace taquin
