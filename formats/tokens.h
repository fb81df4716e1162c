#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// Splitting and classifying text, for the readers of all domains.
namespace taquin {

using Tokens = std::vector<std::string>;

// A whole number without a sign, up to 18 digits.
inline std::optional<int64_t> AsNumber(const std::string& token) {
  if (token.empty() || token.size() > 18) return std::nullopt;
  int64_t number = 0;
  for (const char digit : token) {
    if (digit < '0' || digit > '9') return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return number;
}
inline bool IsNumber(const std::string& token) { return AsNumber(token).has_value(); }

inline constexpr const char* kLetters = "abcdefghijklmnopqrstuvwxyz";

inline bool IsAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// Splits at spaces, tabs, commas, semicolons, quotes, bars and slashes. A whole number that is
// written as a float loses its fraction.
Tokens SplitTokens(const std::string& text);
Tokens SplitAtSpace(const std::string& text);
// Drops each comment from // to the end of its line.
std::string WithoutRemarks(std::string text);
std::string Stripped(const std::string& text);
// The runs of letters, in lower case. goalState and goal_state are two words each.
Tokens WordsOf(const std::string& text);

// Whether a text is a horizontal line of a drawn table, like "+---+---+" or "|:--|--:|".
bool IsRule(const std::string& text);

inline constexpr std::string_view kOpeners = "([{";
inline constexpr std::string_view kClosers = ")]}";
// Opening brackets less closing ones.
int BracketBalance(const std::string& text);

}  // namespace taquin
