#include "formats/json_input.h"

#include <nlohmann/json.hpp>

#include "formats/tokens.h"

namespace taquin {
namespace {

constexpr size_t kLongestValue = size_t{1} << 24;
constexpr int kDeepestValue = 32;

}  // namespace

int SkipToJson(TextInput& text) {
  for (bool in_comment = false;; text.NextChar()) {
    const int sign = text.PeekChar();
    in_comment = sign == '`' || sign == '/' || (in_comment && sign != '\n');
    if (sign == EOF || (!in_comment && std::isspace(sign) == 0 && sign != ',' && sign < 0x80))
      return sign;
  }
}

absl::StatusOr<std::string> TakeJson(TextInput& text, bool in_list) {
  std::string value;
  int depth = 0;
  int deepest = 0;
  for (bool quoted = false, escaped = false; text.PeekChar() != EOF;) {
    const char sign = static_cast<char>(text.NextChar());
    if (value.size() <= kLongestValue) value += sign;
    if (sign == '"' && !escaped) quoted = !quoted;
    escaped = quoted && sign == '\\' && !escaped;
    quoted &= sign != '\n';
    if (quoted) continue;
    deepest = std::max(deepest, depth += BracketBalance({sign}));
    if (depth <= 0 && (sign == '\n' || sign == ',' || sign == '"' || BracketBalance({sign}) < 0))
      break;
    if (depth <= 0 && text.PeekChar() == ']') break;
    if (sign == '\n' && !in_list && value[0] == '{' && text.PeekChar() == '{' &&
        value.find('[', value.rfind(']') + 1) == std::string::npos)
      break;
  }
  if (deepest > kDeepestValue) return BadInput("JSON is nested more than ", kDeepestValue, " deep");
  if (value.size() <= kLongestValue) return value;
  return BadInput("a value is longer than ", kLongestValue,
                  " characters; write a list, or JSON Lines");
}

absl::StatusOr<OrderedJson> ParseJson(const std::string& text) {
  try {
    return OrderedJson::parse(text);
  } catch (const OrderedJson::exception& error) {
    const std::string_view what = error.what();
    return BadInput("this is not JSON: ", std::string(what.substr(what.find(": ") + 2)));
  }
}

std::string TextOf(const OrderedJson& value) {
  return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

}  // namespace taquin
