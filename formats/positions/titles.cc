#include "formats/positions/titles.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

namespace taquin {
namespace {

bool IsLetter(char sign) { return absl::ascii_isalpha(sign) || !absl::ascii_isascii(sign); }

// The shape of a word: a run of letters becomes "a", and a run of digits "9". A word of prose
// becomes "word" or "Word".
std::string ShapeOf(std::string word) {
  if (word.size() > 2 && std::ranges::all_of(word, IsLetter))
    return IsHeading(word) ? "Word" : "word";
  std::ranges::replace_if(word, IsLetter, 'a');
  std::ranges::replace_if(word, absl::ascii_isdigit, '9');
  return {word.begin(), std::unique(word.begin(), word.end())};
}

}  // namespace

bool IsWorded(const std::string& text) {
  const Tokens tokens = SplitTokens(absl::StrReplaceAll(text, {{"None", "0"}, {"null", "0"}}));
  const auto is_word = [](const std::string& token) {
    return std::ranges::count_if(token, IsLetter) >= 2;
  };
  const auto numbered = std::ranges::count_if(tokens, [](const std::string& token) {
    return token.size() > 1 && absl::ascii_isalpha(token[0]);
  });
  return (std::ranges::any_of(tokens, is_word) || numbered > 3) && !text.starts_with('[') &&
         std::ranges::count_if(tokens, IsNumber) <= std::max<int64_t>(2, std::ssize(tokens) / 2);
}

bool IsHeading(const std::string& text) {
  if (text.size() < 3 || !absl::ascii_isupper(text[0])) return false;
  const Tokens words = SplitTokens(text);
  return absl::ascii_islower(text[1]) ||
         (words.size() == 2 && words[0].size() > 3 &&
          std::ranges::all_of(words[0], absl::ascii_isupper) && IsNumber(words[1]));
}

bool IsShapedLike(const std::string& line, const std::string& row) {
  const Tokens words = SplitTokens(row);
  return std::ranges::all_of(SplitTokens(line), [&](const std::string& word) {
    return std::ranges::count(words, ShapeOf(word), ShapeOf) > 0;
  });
}

void TakeTitle(int64_t line, const std::string& text, PositionSource& source, GoalMatcher& matcher,
               bool is_noted) {
  matcher.AddGap();
  const bool speaks_of_goal = std::ranges::count(WordsOf(text), "goal") > 0;
  const auto is_goal = [&](const std::string& word) { return source.HoldsGoal({word}); };
  if (speaks_of_goal && std::ranges::any_of(WordsOf(text), is_goal)) {
    return source.SetGoal(BadInput(
        "line ", line, " seems to give a goal; write it like 'goal: GOAL', or use --goal"));
  }
  for (size_t at = 0; (at = text.find_first_of(" :=", at + 1)) != std::string::npos;) {
    const std::string tail = text.substr(at + 1);
    if (tail.size() <= 4 || std::ranges::all_of(tail, IsLetter) ||
        source.FitOf({tail}) < Fit::kNearly)
      continue;
    const absl::Status error = BadInput("words stand before this board; end them with a colon");
    return speaks_of_goal ? source.SetGoal(At(absl::StrCat("the goal in line ", line), error))
                          : matcher.AddPosition({line, error});
  }
  if (is_noted) source.Note(line, "skipped " + Quoted(text) + " as a title");
}

}  // namespace taquin
