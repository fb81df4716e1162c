#include "formats/tokens.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>

#include <algorithm>
#include <cmath>

namespace taquin {
namespace {

// "2.0" and "1.200e+01" are whole numbers. "12." may be three tiles of one character.
void DropZeroFraction(std::string& token) {
  if (token.size() < 3 || token[0] == '.') return;
  const size_t point = token.find('.');
  const bool plain =
      point < token.size() - 1 && token.find_first_not_of('0', point + 1) == std::string::npos;
  double number = 0;
  if ((plain || token.find('+') != std::string::npos) && absl::SimpleAtod(token, &number) &&
      std::abs(number) < 1e15 && number == std::floor(number))
    token = std::to_string(static_cast<int64_t>(number));
}

// Several times as fast as Abseil's ByAnyChar, which shows in a long list.
Tokens SplitAt(const std::string& text, const auto& separates) {
  Tokens tokens;
  tokens.reserve(text.size() / 2 + 1);
  for (auto end = text.begin(), start = end;
       (start = std::find_if_not(end, text.end(), separates)) != text.end();)
    tokens.emplace_back(start, end = std::find_if(start, text.end(), separates));
  return tokens;
}

}  // namespace

Tokens SplitTokens(const std::string& text) {
  Tokens tokens = SplitAt(text, [](char sign) {
    return sign == ' ' || sign == ',' || sign == '/' || sign == '\t' || sign == ';' ||
           sign == '"' || sign == '\'' || sign == '|';
  });
  for (std::string& token : tokens) DropZeroFraction(token);
  return tokens;
}

Tokens SplitAtSpace(const std::string& text) { return SplitAt(text, absl::ascii_isspace); }

std::string WithoutRemarks(std::string text) {
  for (size_t at = 0; (at = text.find("//", at)) != std::string::npos; ++at) {
    // Between two digits the slashes separate pieces, and start no comment.
    if (at > 0 && absl::ascii_isdigit(text[at - 1]) && absl::ascii_isdigit(text[at + 2])) continue;
    text.erase(at, text.find('\n', at) - at);
  }
  return text;
}

std::string Stripped(const std::string& text) {
  return std::string(absl::StripAsciiWhitespace(text));
}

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

bool IsRule(const std::string& text) {
  return text.find_first_not_of("+-=|:_ ") == std::string::npos &&
         std::ranges::count_if(text, [](char sign) { return sign != ' '; }) >= 3 &&
         (absl::StrContains(text, '+') || absl::StrContains(text, "--") ||
          absl::StrContains(text, "==") || absl::StrContains(text, "__") ||
          absl::StrContains(text, ":-"));
}

int BracketBalance(const std::string& text) {
  ptrdiff_t balance = 0;
  for (const char sign : text)
    balance += std::ranges::count(kOpeners, sign) - std::ranges::count(kClosers, sign);
  return static_cast<int>(balance);
}

}  // namespace taquin
