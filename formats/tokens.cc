#include "formats/tokens.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>

namespace taquin {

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
