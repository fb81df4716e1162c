#include "engine/permutation/move_names.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace taquin {

MoveNames::MoveNames(std::span<const std::string> names, bool have_powers, bool in_any_case)
    : have_powers_(have_powers) {
  for (size_t index = 0; index < names.size(); ++index) {
    indices_.try_emplace(names[index], index);
    if (in_any_case) in_capitals_.try_emplace(absl::AsciiStrToUpper(names[index]), index);
  }
}

std::optional<NamedPower> MoveNames::Find(std::string_view word) const {
  const auto find = [&](std::string_view name, int exponent) -> std::optional<NamedPower> {
    if (exponent == 0) return std::nullopt;
    const absl::string_view key(name.data(), name.size());
    if (const auto found = indices_.find(key); found != indices_.end())
      return NamedPower{found->second, exponent};
    if (in_capitals_.empty()) return std::nullopt;
    const auto found = in_capitals_.find(absl::AsciiStrToUpper(key));
    return found == in_capitals_.end() ? std::nullopt
                                       : std::optional(NamedPower{found->second, exponent});
  };
  if (const auto whole = find(word, 1)) return whole;
  const int sign = word.ends_with('\'') ? -1 : 1;
  if (sign < 0) word.remove_suffix(1);
  if (const auto inverse = find(word, sign)) return inverse;

  constexpr size_t kMostDigits = 3;
  const size_t stem = word.find_last_not_of("0123456789") + 1;
  const bool splits_digits = have_powers_ || find(word.substr(0, stem), 1);
  for (size_t digits = 1; digits <= std::min(kMostDigits, word.size() - stem); ++digits) {
    const size_t end = word.size() - digits;
    if (end > stem && (!splits_digits || word[end] == '0')) continue;
    if (const auto power =
            find(word.substr(0, end), sign * std::stoi(std::string(word.substr(end)))))
      return power;
  }
  return std::nullopt;
}

}  // namespace taquin
